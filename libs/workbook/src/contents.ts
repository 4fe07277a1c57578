/* Follows a workbook's relationships to find its sheets, shared strings and styles. */
import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { quoted } from '@ledgerfold/core';
import { assertWithin, damaged } from './errors.js';
import type { WorkbookParts } from './parts.js';
import { decodeEscapes } from './text.js';
import { decodeReferences, isTrue, localName, parsePart } from './xml.js';

export interface SheetEntry {
  readonly name: string;
  readonly isHidden: boolean;
  readonly part: string;
}

export interface Contents {
  readonly sheets: readonly SheetEntry[];
  readonly stringsPart: string | undefined;
  readonly stylesPart: string | undefined;
  /** Whether days are counted from 1904, and not from 1900. */
  readonly isFrom1904: boolean;
  /** Whether the writer asks for every formula to be calculated when the workbook is opened. */
  readonly needsCalculation: boolean;
}

interface Relationship {
  readonly id: string | undefined;
  /** The last word of the type, which the usual and the Strict namespaces share. */
  readonly kind: string;
  readonly part: string;
}

/** An element's attributes, decoded and named without their prefix. */
type Element = Readonly<Partial<Record<string, string>>>;

const SHEETS_WITHOUT_CELLS = ['chartsheet', 'dialogsheet', 'xlmacrosheet', 'xlintlmacrosheet'];

export async function readContents(parts: WorkbookParts): Promise<Contents> {
  const main = partOf(await relationshipsOf(parts, ''), 'officedocument') ?? 'xl/workbook.xml';
  const found = await elementsOf(parts, main, ['sheet', 'workbookPr', 'calcPr']);
  if (found.sheet.length === 0) throw damaged('it lists no sheet');
  const related = await relationshipsOf(parts, main);
  const byId = new Map(related.map((each) => [each.id, each]));

  function entryOf({ name = '', state = 'visible', id }: Element): SheetEntry | [] {
    // A macro module from an old workbook is listed as a sheet with an empty id.
    if (id === '') return [];
    const target = byId.get(id);
    if (!target) throw damaged(`no part holds the sheet ${quoted(name)}`);
    if (SHEETS_WITHOUT_CELLS.includes(target.kind)) return [];
    return { name: decodeEscapes(name), isHidden: /hidden/i.test(state), part: target.part };
  }

  /** Writers name such a part without storing it, and store it without naming it. */
  function optionalPart(name: string): string | undefined {
    const usual = posix.join(posix.dirname(main), `${name}.xml`);
    return [partOf(related, name.toLowerCase()), usual].find((part) => part && parts.has(part));
  }

  return {
    sheets: found.sheet.flatMap(entryOf),
    stringsPart: optionalPart('sharedStrings'),
    stylesPart: optionalPart('styles'),
    isFrom1904: found.workbookPr.some(({ date1904 }) => isTrue(date1904)),
    needsCalculation: found.calcPr.some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
}

function partOf(related: readonly Relationship[], kind: string): string | undefined {
  return related.find((each) => each.kind === kind)?.part;
}

/** The `source` of the package's own relationships is the empty name. */
async function relationshipsOf(parts: WorkbookParts, source: string): Promise<Relationship[]> {
  const folder = posix.dirname(source);
  const list = posix.join(folder, '_rels', `${posix.basename(source)}.rels`);
  if (!parts.has(list)) return [];
  const found = await elementsOf(parts, list, ['Relationship']);
  return found.Relationship.map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    kind: posix.basename(Type).toLowerCase(),
    part: resolveTarget(parts, folder, Target),
  }));
}

/** A target should be a URL relative to `folder`, but some are Windows paths or start at the root. */
function resolveTarget(parts: WorkbookParts, folder: string, target: string): string {
  const path = target.replaceAll('\\', '/');
  const names = [folder, ''].flatMap((base) =>
    [path, unescape(path)].map((each) => posix.resolve('/', base, each).slice(1)),
  );
  return names.find((name) => parts.has(name)) ?? names[0]!;
}

/** Collects the elements of some names. Those in extensions, which reuse names, are left out. */
async function elementsOf<Name extends string>(
  parts: WorkbookParts,
  part: string,
  names: readonly Name[],
): Promise<Record<Name, Element[]>> {
  const found = new Map<string, Element[]>(names.map((name) => [name, []]));
  let characters = 0;
  await parsePart(parts, part, {
    open(name, attributes, parent) {
      if (!found.has(name) || parent === 'ext') return;
      const entries = Object.entries(attributes()).map(([key, value = '']) => [
        localName(key),
        decodeReferences(value),
      ]);
      // A copy, since a slice would keep all the text around it in memory.
      const copy = JSON.stringify(Object.fromEntries(entries));
      assertWithin('listCharacters', (characters += name.length + copy.length));
      found.get(name)!.push(JSON.parse(copy) as Element);
    },
  });
  return Object.fromEntries(found) as Record<Name, Element[]>;
}
