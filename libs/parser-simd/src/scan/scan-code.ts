/*
 * Generates the first pass, which finds the structure of a block 64 bytes at a time. A comparison
 * gives one bit for each byte, and the rest is arithmetic on those bits:
 *
 *   text         1,"a,b",X␊2,c,Y␊
 *   delimiters   .1..1..1...1.1..
 *   in quotes    ..1111..........    see quote-code.ts
 *   line breaks  .........1.....1
 *   separators   .1.....1.1.1.1.1    stored as they are, in SEPARATOR_BITS
 *   row starts   1.........1.....    stored as positions, in ROW_STARTS
 *
 * Its fullest form follows the whole grammar, so its rows are always those of the reference parser.
 */
import { BYTE } from '@ledgerfold/core';
import {
  IRREGULAR_BITS,
  QUOTED_BREAKS,
  REGISTER,
  ROW_STARTS,
  SEPARATOR_BITS,
  TEXT,
} from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import { FunctionBuilder, type Local } from '../wasm/function-builder.js';
import {
  brIf,
  i32,
  i64,
  i8x16,
  loop,
  v128,
  when,
  type I32,
  type I64,
  type V128,
} from '../wasm/instructions.js';
import { bitsAfter, not, withoutLowest } from './bits.js';
import { findAnyQuoted, findFieldStarts, findRegularQuoted } from './quote-code.js';

/** What a block may hold besides fields, delimiters and LFs. Each costs the pass some time. */
export const FEATURES = { quotes: 1, crs: 2, oddQuotes: 4, crRuns: 8 } as const;

export interface ScanSpec {
  readonly delimiter: number;
  readonly padded: boolean;
  /** Those that the pass deals with. It reports all that it meets, and is void if there are others. */
  readonly features: number;
  /** How many row starts are stored for each 64 bytes without a branch. */
  readonly usualRows: number;
}

export const GROUP_BYTES = 64;
/** The size of an entry of `QUOTED_BREAKS`. */
export const QUOTED_BREAKS_BYTES = 16;

/** The function takes the positions of the first group and of the end, and counts the row starts. */
export function generateScan(spec: ScanSpec): Uint8Array {
  const builder = new FunctionBuilder(REGISTER.scratch);
  const [group, end] = builder.parameters;
  const bits = (): Local<'i64'> => builder.local('i64');
  const [crs, breaks, separators, starts] = [bits(), bits(), bits(), bits()];
  const lines = bits();
  const has = (feature: keyof typeof FEATURES): boolean =>
    (spec.features & FEATURES[feature]) !== 0;
  const startCount = builder.local('i32');
  const bitmapOffset = i32.shrU(group, 3);

  const texts = [0, 1, 2, 3].map(() => builder.local('v128'));
  const matchesOf = (byte: number): V128[] =>
    texts.map((text) => i8x16.eq(text, builder.bytes(byte)));
  const bitsOf = (byte: number): I64 => {
    const [a, b, c, d] = matchesOf(byte).map(i8x16.bitmask);
    const join = (low: I32, high: I32): I64 => i64.extendU(i32.or(low, i32.shl(high, 16)));
    return i64.or(join(a!, b!), i64.shl(join(c!, d!), 32n));
  };

  const reports: I32[] = [];
  const report = (feature: number, isFound: I32): void =>
    void reports.push(i32.mul(isFound, feature));
  function watchBits(feature: number, found: I64): Code {
    const any = bits();
    report(feature, i64.ne(any, 0n));
    return any.set(i64.or(any, found));
  }
  function watchByte(feature: number, byte: number): Code {
    const any = builder.local('v128');
    report(feature, v128.anyTrue(any));
    return any.set(v128.or(any, matchesOf(byte).reduce(v128.or)));
  }

  /** A CR that no LF follows ends a line too. The host counts runs of them, which are rare. */
  function addCrs(): Code {
    const [afterCr, afterLoneCr] = [bitsAfter(builder, crs), bits()];
    const afterSecond = bitsAfter(builder, afterCr.bits);
    return [
      crs.set(bitsOf(BYTE.cr)),
      breaks.set(i64.or(breaks, crs)),
      [afterCr.code, afterSecond.code],
      afterLoneCr.set(i64.and(afterCr.bits, not(breaks))),
      lines.set(i64.add(lines, i64.popcnt(afterLoneCr))),
      watchBits(FEATURES.crRuns, i64.and(afterLoneCr, afterSecond.bits)),
    ];
  }

  function listQuotedBreaks(found: I64): Code {
    const listed = i32.load(REGISTER.quotedBreaks);
    return when(
      i64.ne(found, 0n),
      i64.store(QUOTED_BREAKS, listed, found),
      i32.store(QUOTED_BREAKS + 8, listed, group),
      i32.store(REGISTER.quotedBreaks, 0, i32.add(listed, QUOTED_BREAKS_BYTES)),
    );
  }

  function dropQuoted(): Code {
    const spaces = spec.padded ? bitsOf(BYTE.space) : undefined;
    const fieldStarts = findFieldStarts(builder, separators, spaces);
    const find = has('oddQuotes') ? findAnyQuoted : findRegularQuoted;
    const quoted = find(builder, {
      quotes: bitsOf(BYTE.quote),
      separators,
      starts: fieldStarts.bits,
    });
    const hasQuote = v128.anyTrue(matchesOf(BYTE.quote).reduce(v128.or));
    return [
      fieldStarts.code,
      has('oddQuotes') ? i64.store(IRREGULAR_BITS, bitmapOffset, 0n) : [],
      when(
        i32.or(hasQuote, quoted.isCarried),
        quoted.code,
        listQuotedBreaks(i64.and(breaks, quoted.inside)),
        separators.set(i64.and(separators, not(quoted.inside))),
        breaks.set(i64.and(breaks, separators)),
        watchBits(FEATURES.oddQuotes, quoted.odd),
        has('oddQuotes') ? i64.store(IRREGULAR_BITS, bitmapOffset, quoted.irregular) : [],
      ),
    ];
  }

  const afterBreak = bitsAfter(builder, breaks);
  const pass = loop((nextGroup) => [
    texts.map((text, at) => text.set(v128.load(TEXT + 16 * at, group))),
    breaks.set(bitsOf(BYTE.lf)),
    lines.set(i64.add(lines, i64.popcnt(breaks))),
    has('crs') ? addCrs() : watchByte(FEATURES.crs, BYTE.cr),
    separators.set(i64.or(breaks, bitsOf(spec.delimiter))),
    has('quotes') ? dropQuoted() : watchByte(FEATURES.quotes, BYTE.quote),
    i64.store(SEPARATOR_BITS, bitmapOffset, separators),
    afterBreak.code,
    starts.set(i64.and(afterBreak.bits, not(breaks))),
    listPositions(builder, { bits: starts, group, listed: startCount }, spec.usualRows),
    group.set(i32.add(group, GROUP_BYTES)),
    brIf(nextGroup, i32.ltU(group, end)),
  ]);
  return builder.encode([
    i32.store(REGISTER.quotedBreaks, 0, 0),
    pass,
    i32.store(REGISTER.lines, 0, i32.wrap(lines)),
    i32.store(REGISTER.features, 0, reports.reduce(i32.or)),
    startCount,
  ]);
}

/**
 * Appends the position of each bit to `ROW_STARTS`. It writes the `usual` number, needed or not: the
 * next group overwrites the surplus, and a loop that ran once for each bit would be mispredicted.
 */
function listPositions(
  builder: FunctionBuilder,
  { bits, group, listed }: { bits: Local<'i64'>; group: I32; listed: Local<'i32'> },
  usual: number,
): Code {
  const offset = builder.local('i32');
  const storeUsual = Array.from({ length: usual }, (_, nth) => [
    i32.store(ROW_STARTS + 4 * nth, offset, i32.add(group, i32.wrap(i64.ctz(bits)))),
    bits.set(withoutLowest(bits)),
  ]);
  const hasMore = i64.ne(bits, 0n);
  return [
    offset.set(i32.shl(listed, 2)),
    listed.set(i32.add(listed, i32.wrap(i64.popcnt(bits)))),
    storeUsual,
    when(
      hasMore,
      loop((again) => [offset.set(i32.add(offset, 4 * usual)), storeUsual, brIf(again, hasMore)]),
    ),
  ];
}
