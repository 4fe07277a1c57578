import { printable, shortened } from './printable.js';

const LONGEST_EXCERPT = 200;

/** The location of a fault in the input. */
export interface Place {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** The offending record, as written. */
  readonly text?: string;
}

/** An error as a plain value, which can cross a process boundary. */
export interface Fault extends Place {
  /** Stable, for programs to match; docs/errors.md lists them. */
  readonly code: string;
  /** What is wrong, as a clause with no full stop. */
  readonly reason: string;
  /** What to do about it, as a sentence. */
  readonly remedy: string;
}

function describe({ file, line, text, reason, remedy }: Fault): string {
  const place = file === undefined ? line && `line ${line}` : line ? `${file}:${line}` : file;
  const lines = [place ? `${place}: ${reason}` : reason];
  if (text) lines.push(`  ${shortened(text, LONGEST_EXCERPT)}`);
  return [...lines, remedy].map(printable).join('\n');
}

/** The error for every failure that is not a bug. Its message is complete and terminal-safe. */
export class LedgerfoldError extends Error {
  override readonly name = 'LedgerfoldError';
  readonly code: string;
  readonly fault: Fault;

  constructor(fault: Fault, options?: ErrorOptions) {
    super(describe(fault), options);
    this.code = fault.code;
    this.fault = fault;
  }

  /** Returns a copy of this error with more location details. */
  at(place: Place): LedgerfoldError {
    return new LedgerfoldError({ ...this.fault, ...place }, { cause: this.cause });
  }
}
