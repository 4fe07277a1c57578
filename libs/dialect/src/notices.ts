import { LedgerfoldError, type Fault } from '@ledgerfold/core';

export const LINE_BREAK: RegExp = /\r*\n|\r/;

/** Something about one row that its reader should be told, as plain JSON. */
export interface Notice {
  readonly kind: keyof typeof KINDS;
  readonly line: number;
  readonly text: string;
}

/** How many of a kind are told. One more is kept, which shows that there are others. */
const MAX_TOLD = 3;

/** A layout has few of these, and each says something else. */
const MAX_ASSUMPTIONS_TOLD = 20;

const KINDS = {
  title: 'further rows above the header hold amounts, which are not counted',
  'hidden row': 'further quoted fields hold what look like rows',
  comment: 'further lines begin with #, and are not counted',
  'non-row': 'further lines are taken for totals or text, and are not counted',
  'short row': 'further rows have too few fields, and are counted',
  'last row': 'further rows may have been cut off',
  'unknown status': 'further statuses are unknown, and their rows are counted',
  assumption: 'further rows are counted under other assumptions',
  'long bad row': 'further skipped rows take several lines each',
  /** Told only if every row is bad. */
  'bad row': undefined,
};

function mostTold(kind: Notice['kind']): number {
  return kind === 'assumption' ? MAX_ASSUMPTIONS_TOLD : MAX_TOLD;
}

/** Keeps the first few notices of each kind, which do not depend on how a file was cut. */
export class Notices {
  readonly #byKind = new Map<Notice['kind'], Notice[]>();

  /** Whether one more of a kind could change what is told. */
  wants(kind: Notice['kind']): boolean {
    return (this.#byKind.get(kind)?.length ?? 0) <= mostTold(kind);
  }

  has(kind: Notice['kind'], text: string): boolean {
    return this.#byKind.get(kind)?.some((notice) => notice.text === text) ?? false;
  }

  /** `firstLine` is the line of the file that the notice counts as line 1. */
  add(notice: Notice, firstLine = 1): void {
    const { kind, line, text } = notice;
    const all = [...(this.#byKind.get(kind) ?? []), { kind, line: line + firstLine - 1, text }];
    // An index gives a file's parts out of order, so a repeated text is dropped after sorting.
    all.sort((a, b) => a.line - b.line);
    const isFirst = (each: Notice): boolean =>
      all.find((other) => other.text === each.text) === each;
    const kept = kind === 'unknown status' || kind === 'assumption' ? all.filter(isFirst) : all;
    this.#byKind.set(kind, kept.slice(0, mostTold(kind) + 1));
  }

  addBadRow({ line = 1, reason, text = '' }: Fault): void {
    if (this.wants('bad row')) this.add({ kind: 'bad row', line, text: reason });
    if (!this.wants('long bad row') || !LINE_BREAK.test(text)) return;
    const lines = text.split(LINE_BREAK).length;
    const warning = `this skipped row takes ${lines} lines, which may be rows of their own; look for a stray quote`;
    this.add({ kind: 'long bad row', line, text: warning });
  }

  list(): Notice[] {
    return [...this.#byKind.values()].flat();
  }

  warnings(): string[] {
    if (this.#byKind.size === 0) return [];
    return Object.entries(KINDS).flatMap(([kind, more]) => {
      const notices = (more && this.#byKind.get(kind as Notice['kind'])) || [];
      return notices.map(({ kind, line, text }, nth) =>
        nth < mostTold(kind) ? `line ${line}: ${text}` : more!,
      );
    });
  }

  /** Throws if no row of a file could be read, which must not pass for an empty table. */
  assertSomeRowIsGood({ rows, rejected }: { rows: number; rejected: number }): void {
    const [first] = this.#byKind.get('bad row') ?? [];
    if (!first || rejected < rows) return;
    throw new LedgerfoldError({
      code: 'CSV_EVERY_ROW_BAD',
      reason: `every row is bad, beginning with this one: ${first.text}`,
      remedy: 'Run without --on-error skip to see the row, and what to do about it.',
      line: first.line,
    });
  }
}
