import type { Dialect } from '@ledgerfold/core';
import { oneIn } from '../choices.js';
import { orOdd, type Style } from './style.js';

const LINE_ENDS = [['\n'], ['\n'], ['\r\n'], ['\r'], ['\n', '\r\n', '\r\r\n', '\n\n', '\r']];

/** Chooses the quoting and the line ends of a run of rows. */
export function lineWriter(
  style: Style,
  { delimiter, padded }: Dialect,
): (fields: readonly string[]) => string {
  const { random, isOdd } = style;
  const quotedShare = random.pick([0, 0, 0.3, 1]);
  const lineEnds = random.pick(LINE_ENDS);
  const write = (field: string): string => {
    const needsQuotes = /^ *"|[\r\n]/.test(field) || field.includes(delimiter);
    if (!needsQuotes && random.fraction() >= quotedShare) return field;
    const quoted = `"${field.replaceAll('"', '""')}"`;
    return oneIn(random, 8)
      ? orOdd(style, quoted, [`${quoted} `, `${quoted}1`, ` ${quoted}`])
      : quoted;
  };
  return (fields) => {
    const misshapen = (): readonly string[] =>
      random.pick([
        fields.slice(0, -1),
        fields.slice(0, -2),
        [...fields, ''],
        fields.map(() => ''),
      ]);
    const written = (isOdd && oneIn(random, 30) ? misshapen() : fields).map(write);
    return written.join(delimiter + (padded ? ' ' : '')) + random.pick(lineEnds);
  };
}
