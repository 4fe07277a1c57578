/*
 * Totals, prose and titles are passed over only at a file's end or above a repeated header. The
 * reader of one segment cannot know what follows its lines, so that is decided here, in file order.
 */
import type { Fault } from '@ledgerfold/core';
import { Notices, type Notice } from '@ledgerfold/dialect';
import type { TitleRow } from './plan/titles.js';
import { HeldLines, type HeldLine, type LineMark } from './read/held-lines.js';
import type { LineKind } from './read/line-kinds.js';
import { saysNothingFound } from './read/phrases.js';

const TOTALS: readonly LineKind[] = ['totals', 'sum', 'token sum'];

/** What became of some held lines. They are not among any reader's counts. */
export interface Verdicts {
  /** The lines that are bad rows after all, in order. */
  readonly rejects: readonly Fault[];
  readonly notices: readonly Notice[];
}

/** Decides which of a file's held lines are no rows. Its results count lines as the file does. */
export class NonRows {
  readonly #titles: readonly TitleRow[];
  readonly #held = new HeldLines();
  readonly #rejects: Fault[] = [];
  #notices = new Notices();
  #isHolding = false;

  /** `titles` are the rows above the file's first header. */
  constructor(titles: readonly TitleRow[] = []) {
    this.#titles = titles;
  }

  /** Whether some lines so far depend on what comes next. */
  get isHolding(): boolean {
    return this.#isHolding;
  }

  /** Takes the marks of the file's next part, whose line 1 is `firstLine`. */
  add(marks: readonly LineMark[], firstLine = 1): Verdicts {
    for (const mark of marks) {
      this.#isHolding = typeof mark === 'object';
      if (mark === 'row') this.#held.addRow()?.forEach((line) => this.#reject(line));
      else if (mark === 'header') this.#endRun(this.#titles);
      else this.#hold({ ...mark, fault: { ...mark.fault, line: mark.fault.line + firstLine - 1 } });
    }
    return this.#takeVerdicts();
  }

  /** Call at the end of the file. */
  end(): Verdicts {
    this.#isHolding = false;
    this.#endRun([]);
    return this.#takeVerdicts();
  }

  #hold(line: HeldLine): void {
    const oldest = this.#held.addLine(line);
    if (oldest) this.#reject(oldest);
  }

  /** A line of any kind is a title if it lies where one of `titles` does, and is written like one. */
  #endRun(titles: readonly TitleRow[]): void {
    const run = this.#held.take().filter((mark) => typeof mark === 'object');
    if (run.length === 0) return;
    const outlines = new Set(titles.map(({ fields }) => outlineOf(fields.join(' '))));
    const passed: HeldLine[] = [];
    run.forEach((line, at) => {
      const { kind, fault } = line;
      const isTitle = at >= run.length - titles.length && outlines.has(outlineOf(fault.text));
      const isNonRow = isNonRowBelow(passed, kind);
      passed.push(line);
      // A bad row is a row too, so the lines above it close nothing.
      if (!isTitle && !isNonRow) for (const bad of passed.splice(0)) this.#reject(bad);
    });
    if (!passed.every(marksEmptyExport)) this.#notices.add(noticeOf(passed));
  }

  #reject({ fault }: HeldLine): void {
    this.#rejects.push(fault);
    this.#notices.addBadRow(fault);
  }

  #takeVerdicts(): Verdicts {
    const notices = this.#notices.list();
    this.#notices = new Notices();
    return { rejects: this.#rejects.splice(0), notices };
  }
}

function isNonRowBelow(above: readonly HeldLine[], kind: LineKind): boolean {
  if (kind === 'token sum') return above.some((line) => ['totals', 'heading'].includes(line.kind));
  return kind === 'fragment' ? above.length > 0 : kind !== 'doubtful';
}

/** With no digit, such a line cannot hold an amount, and so needs no warning. */
function marksEmptyExport({ fault: { text } }: HeldLine): boolean {
  return saysNothingFound(text) && !/\d/.test(text);
}

/** How a line is written, apart from its values: `Account 12, May 2023` is `words 0 words 0`. */
function outlineOf(text: string): string {
  const outline = (text.match(/\d[\d\s",.:;/|-]*|[^\s!-@]+/g) ?? [])
    .map((part) => (/^\d/.test(part) ? '0' : 'word'))
    .join(' ');
  // A line of one value is as likely the start of a row, so it must be more alike.
  if (outline === '0') return text.replace(/\D/g, '').replace(/\d/g, '0');
  if (outline === 'word') return /[a-z]/.test(text) ? 'word' : 'WORD';
  return outline.replace(/word( word)*/g, 'words');
}

/** It omits the lines' text, which may hold a person's name. */
function noticeOf(lines: readonly HeldLine[]): Notice {
  const what = [...new Set(lines.map(({ kind }) => (TOTALS.includes(kind) ? 'totals' : 'text')))];
  const text =
    lines.length === 1
      ? `this line is taken for ${what[0]}, and is not counted`
      : `this line and ${lines.length - 1} more are taken for ${what.join(' and ')}, and are not counted`;
  return { kind: 'non-row', line: lines[0]!.fault.line, text };
}
