import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { FAMILIES, type Family, type Layout } from '@ledgerfold/layouts';
import schema from '@ledgerfold/layouts/layout.schema.json' with { type: 'json' };

export const LAYOUT_SCHEMA: object = schema;

export const FAMILY_NAMES: readonly string[] = FAMILIES.map(({ name }) => name);

/** Finds a layout by its own name, or the first of a family. */
export function layoutNamed(name: string): { layout: Layout; notes: string[] } | undefined {
  const isNamed = (each: { name: string }): boolean => keyOf(each.name) === keyOf(name);
  const family = FAMILIES.find(isNamed) ?? FAMILIES.find(({ layouts }) => layouts.some(isNamed));
  const layout = family?.layouts.find(isNamed) ?? family?.layouts[0];
  return family && layout && { layout, notes: notesOn(family) };
}

export function noSuchLayout(name: string): LedgerfoldError {
  const key = keyOf(name);
  const similar = FAMILY_NAMES.filter((each) => key !== '' && keyOf(each).startsWith(key));
  return new LedgerfoldError({
    code: 'LAYOUT_UNKNOWN_NAME',
    reason: `${quoted(name)} is neither a file nor the name of a built-in export`,
    remedy:
      similar.length > 0
        ? `These names begin like it: ${similar.map(quoted).join(', ')}.`
        : 'Check the path, or see "ledgerfold layout --list" for the names.',
  });
}

function notesOn({ name, layouts, complete }: Family): string[] {
  if (layouts.length === 1 && !complete) return [];
  return [
    `The layout of ${name} depends on the file. Unchanged, this one stands for any of them. To change it, start from "ledgerfold layout FILE".`,
  ];
}

/** So that `crypto-com` finds `Crypto.com`. */
function keyOf(name: string): string {
  return name.toLowerCase().replace(/[\s._-]/g, '');
}
