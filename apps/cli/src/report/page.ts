import { createHash } from 'node:crypto';
import type { History, Portfolio } from '@ledgerfold/portfolio';
import type { Inputs } from '../inputs.js';
import { accountsSection } from './accounts-section.js';
import { collect } from './collect.js';
import { html, scriptJson, Markup } from './markup.js';
import { nameOf, preambleOf } from './preamble.js';
import { sectionsOf } from './sections.js';
import type { PageFlags } from './write-page.js';

/** Set by the build, from `page/`. */
declare const PAGE_SCRIPT: string, PAGE_STYLE: string, PAGE_LICENSES: string, VERSION: string;

export function pageOf(
  result: Portfolio | History,
  { ledgers, accounts = [] }: Inputs,
  flags: PageFlags,
): string {
  const history =
    'periods' in result
      ? result
      : {
          ...result,
          periods: [
            {
              ...result,
              day: result.day === 'now' ? new Date().toISOString().slice(0, 10) : result.day,
            },
          ],
        };
  const title = [...ledgers, flags.accounts ?? []].flat().map(nameOf).join(', ');
  // Built outside the template, since formatting it would add spaces and break the CSP hashes.
  const style = new Markup(`<style>${PAGE_STYLE}</style>`);
  const scripts = new Markup(
    `<script type="application/json" id="data">${scriptJson(collect(history.periods))}</script>` +
      `<script>${PAGE_SCRIPT}</script>`,
  );
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy()}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}: portfolio history</title>
        ${style}
      </head>
      <body>
        <main>
          ${preambleOf(history, title, flags)} ${sectionsOf(history)}
          ${accountsSection(history, accounts)}
        </main>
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
