import { createHash } from 'node:crypto';
import { listed } from '@ledgerfold/core';
import type { History, Portfolio } from '@ledgerfold/portfolio';
import type { Inputs } from '../inputs.js';
import { accountsSection } from './accounts-section.js';
import { allocationSection } from './allocation-section.js';
import { checksSection } from './checks-section.js';
import { collect } from './collect.js';
import { balancesSection, holdingsSection, valueSection } from './frames.js';
import { headerOf } from './header.js';
import { html, scriptJson, Markup } from './markup.js';
import { nameOf } from './names.js';
import { viewOf, type View } from './view.js';
import type { PageFlags } from './write-page.js';

/** Set by the build, from `page/`. */
declare const PAGE_SCRIPT: string, PAGE_STYLE: string, PAGE_LICENSES: string, VERSION: string;

const NAMES_IN_TITLE = 3;

export function pageOf(result: Portfolio | History, inputs: Inputs, flags: PageFlags): string {
  const view = viewOf(result, inputs, flags);
  const names = [...inputs.ledgers, flags.accounts ?? []].flat().map(nameOf);
  const title = listed(names, 'and', NAMES_IN_TITLE);
  // Built outside the template, since formatting it would add spaces and break the CSP hashes.
  const style = new Markup(`<style>${PAGE_STYLE}</style>`);
  const scripts = new Markup(
    `<script type="application/json" id="data">${scriptJson(collect(view))}</script>` +
      `<script>${PAGE_SCRIPT}</script>`,
  );
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy()}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}: ${'periods' in result ? 'portfolio history' : 'portfolio'}</title>
        ${style}
      </head>
      <body>
        <main>${headerOf(view, title, flags)} ${sectionsOf(view)}</main>
        <footer>
          <details>
            <summary>
              Made by ledgerfold ${VERSION}. Charts by uPlot, under the MIT licence.
            </summary>
            <p class="lines">${PAGE_LICENSES}</p>
          </details>
        </footer>
        ${scripts}
      </body>
    </html>`.source;
}

function sectionsOf(view: View): Markup {
  if (view.last.holdings.length === 0) {
    return html`<section>
      <p class="empty">No transactions were counted, so there is nothing to chart.</p>
    </section>`;
  }
  const [value, allocation, holdings] = [valueSection, allocationSection, holdingsSection].map(
    (section) => section(view),
  );
  return html`<noscript
      ><p class="notice">The holdings and their history need JavaScript.</p></noscript
    >
    <div class="row">${value ? [value, allocation] : [allocation, holdings]}</div>
    ${value && holdings}
    <div class="row">${accountsSection(view)} ${checksSection(view)}</div>
    ${balancesSection(view)}`;
}

/** The Content Security Policy: nothing may load, and only the page's own script may run. */
function policy(): string {
  const hashOf = (text: string): string =>
    `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return [
    "default-src 'none'",
    `script-src ${hashOf(PAGE_SCRIPT)}`,
    `style-src ${hashOf(PAGE_STYLE)}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
