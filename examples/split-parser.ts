import type { CsvParser, Dialect } from 'ledgerfold/core';
import { adaptParser } from 'ledgerfold/parser-adapter';

export default function createSplitParser(dialect: Dialect): CsvParser {
  function parse(text: string, newline: string): string[][] {
    if (text.includes('"')) throw new Error('quotes are not supported');
    const lines = text.split(newline).slice(0, -1);
    return lines.map((line) => line.split(dialect.delimiter));
  }
  return adaptParser({ name: 'split', parse }, dialect);
}
