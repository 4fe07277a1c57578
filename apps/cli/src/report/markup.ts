import { printable } from '@ledgerfold/core';

/** HTML that is trusted as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

/** `false`, `null` and `undefined` leave nothing, so that a part can be conditional. */
type Content = Markup | string | false | null | undefined | readonly Content[];

/** A template in which every string stays text. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, at) => part + sourceOf(contents[at])).join(''));
}

/** JSON for a `<script>` element, which `</script>` or `<!--` in a string would derail. */
export function inertJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

function sourceOf(content: Content): string {
  if (!content) return '';
  if (content instanceof Markup) return content.source;
  if (typeof content !== 'string') return content.map(sourceOf).join('');
  return content
    .replace(/[^\n]+/g, printable)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
