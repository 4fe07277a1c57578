/* Fast paths for the two common time formats, with no regular expression. Other text gives NaN. */
import { utcMidnight } from '@ledgerfold/calendar';

const ZERO = 0x30;
const SECONDS_END = 'YYYY-MM-DD HH:MM:SS'.length;

export function digitsOf(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (!(digit >= 0 && digit <= 9)) return NaN;
    value = value * 10 + digit;
  }
  return value;
}

/** `YYYY-MM-DD`, `T` or a space, and `HH:MM:SS[.mmm]`, up to `end` and as if in UTC. */
export function isoWallClock(text: string, end: number): number {
  const hasFraction = end === SECONDS_END + 4 && text[SECONDS_END] === '.';
  if (end !== SECONDS_END && !hasFraction) return NaN;
  const hasDateMarks = text[4] === '-' && text[7] === '-' && (text[10] === 'T' || text[10] === ' ');
  if (!hasDateMarks || text[13] !== ':' || text[16] !== ':') return NaN;

  const hours = digitsOf(text, 11, 13);
  const minutes = digitsOf(text, 14, 16);
  const seconds = digitsOf(text, 17, 19);
  if (hours > 23 || minutes > 59 || seconds > 59) return NaN;
  const midnight = utcMidnight(digitsOf(text, 0, 4), digitsOf(text, 5, 7), digitsOf(text, 8, 10));
  return midnight + ((hours * 60 + minutes) * 60 + seconds) * 1000 + digitsOf(text, 20, end);
}
