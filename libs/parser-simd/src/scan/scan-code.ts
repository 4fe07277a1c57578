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
 * It follows the whole grammar, so its rows are always those of the reference parser.
 */
import { BYTE } from '@ledgerfold/core';
import { IRREGULAR_BITS, REGISTER, ROW_STARTS, SEPARATOR_BITS, TEXT } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import { FunctionBuilder, type Local } from '../wasm/function-builder.js';
import { brIf, i32, i64, i8x16, loop, v128, when, type I32, type I64 } from '../wasm/instructions.js';
import { bitsAfter, not, withoutLowest } from './bits.js';
import { findQuoted } from './quote-code.js';

export interface ScanSpec {
  readonly delimiter: number;
  readonly padded: boolean;
  readonly hasQuotes: boolean;
  readonly hasCr: boolean;
  /** How many row starts are stored for each 64 bytes without a branch. */
  readonly usualRows: number;
}

export const GROUP_BYTES = 64;
export const SCAN_FLAGS = { hasIrregularRows: 1, hasUncountedLines: 2 } as const;

/** The function takes the positions of the first group and of the end, and counts the row starts. */
export function generateScan(spec: ScanSpec): Uint8Array {
  const builder = new FunctionBuilder(REGISTER.scratch);
  const [group, end] = builder.parameters;
  const bits = (): Local<'i64'> => builder.local('i64');
  const [lfs, crs, breaks, separators, starts] = [bits(), bits(), bits(), bits(), bits()];
  const [lines, irregular, uncounted] = [bits(), bits(), bits()];
  const startCount = builder.local('i32');
  const bitmapOffset = i32.shrU(group, 3);

  const texts = [0, 1, 2, 3].map(() => builder.local('v128'));
  const bitsOf = (byte: number): I64 =>
    texts
      .map((text) => i64.extendU(i8x16.bitmask(i8x16.eq(text, builder.bytes(byte)))))
      .map((quarter, at) => i64.shl(quarter, BigInt(16 * at)))
      .reduce(i64.or);

  /** A CR that no LF follows ends a line too. The host counts runs of them, which are rare. */
  function countLoneCrs(): Code {
    const [afterCr, afterLoneCr] = [bitsAfter(builder, crs), bits()];
    const second = bitsAfter(builder, afterCr.bits);
    return [
      [afterCr.code, second.code],
      afterLoneCr.set(i64.and(afterCr.bits, not(breaks))),
      lines.set(i64.add(lines, i64.popcnt(afterLoneCr))),
      uncounted.set(i64.or(uncounted, i64.and(afterLoneCr, second.bits))),
    ];
  }

  function dropQuoted(): Code {
    const spaces = spec.padded ? bitsOf(BYTE.space) : undefined;
    const quoted = findQuoted(builder, { quotes: bitsOf(BYTE.quote), separators, spaces });
    return [
      quoted.code,
      separators.set(i64.and(separators, not(quoted.inside))),
      breaks.set(i64.and(breaks, separators)),
      irregular.set(i64.or(irregular, quoted.irregular)),
      i64.store(IRREGULAR_BITS, bitmapOffset, quoted.irregular),
    ];
  }

  const afterBreak = bitsAfter(builder, breaks);
  const flag = (found: I64, value: number): I32 => i32.mul(i64.ne(found, 0n), value);
  return builder.encode([
    loop((nextGroup) => [
      texts.map((text, at) => text.set(v128.load(TEXT + 16 * at, group))),
      lfs.set(bitsOf(BYTE.lf)),
      lines.set(i64.add(lines, i64.popcnt(lfs))),
      spec.hasCr ? crs.set(bitsOf(BYTE.cr)) : [],
      breaks.set(spec.hasCr ? i64.or(lfs, crs) : lfs),
      spec.hasCr ? countLoneCrs() : [],
      separators.set(i64.or(breaks, bitsOf(spec.delimiter))),
      spec.hasQuotes ? dropQuoted() : [],
      i64.store(SEPARATOR_BITS, bitmapOffset, separators),
      afterBreak.code,
      starts.set(i64.and(afterBreak.bits, not(breaks))),
      listPositions(builder, { bits: starts, group, listed: startCount }, spec.usualRows),
      group.set(i32.add(group, GROUP_BYTES)),
      brIf(nextGroup, i32.ltU(group, end)),
    ]),
    i32.store(REGISTER.lines, 0, i32.wrap(lines)),
    i32.store(
      REGISTER.scanFlags,
      0,
      i32.or(
        flag(irregular, SCAN_FLAGS.hasIrregularRows),
        flag(uncounted, SCAN_FLAGS.hasUncountedLines),
      ),
    ),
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
