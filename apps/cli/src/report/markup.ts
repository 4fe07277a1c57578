import { printable } from '@ledgerfold/core';

/** Trusted HTML, which is not escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

/** `false`, `null` and `undefined` render as nothing, so that a part can be conditional. */
type Content = Markup | string | false | null | undefined | readonly Content[];

/** A template tag that escapes every interpolated string. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, at) => part + sourceOf(contents[at])).join(''));
}

/** Serializes JSON for a `<script>` element, escaping `<` because of `</script>` and `<!--`. */
export function scriptJson(value: unknown): string {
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
