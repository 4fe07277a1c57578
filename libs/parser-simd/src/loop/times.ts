/*
 * Reads a time by a template, which stands for all the times of one month that are written alike:
 *
 *   text       Sep 20, 2019 1:07 PM
 *   form       Sep 00, 0000 0:00 PM    says which digits vary
 *   template   Sep 00, 2019 0:00 PM    says what they count, how high they go, and from when
 *
 * Most rows fit the template of the row before. For the others, the form and then the template are
 * looked up as words. The host makes both from the plan's `TimePattern`, so the loop knows nothing
 * of calendars, month names or zones. Epoch times have one template for each length.
 */
import { NO_TEMPLATE } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import type { Local } from '../wasm/function-builder.js';
import {
  block,
  br,
  i32,
  i32x4,
  i64,
  i64x2,
  i8x16,
  select,
  v128,
  when,
} from '../wasm/instructions.js';
import type { I32, I64, V128 } from '../wasm/instructions.js';
import { digitLanes, exceeds, joinPairs, joinQuads, ZERO } from './digits.js';
import type { RowContext } from './row-context.js';
import { spellingBytes, type TimeSpec } from './spec.js';
import { loadText, lookUp, readSpelling, search } from './words.js';

/** What a template may need of the loop, beyond counting from 1970. Each costs some time. */
export const TIME_FEATURES = { dates: 1, twelveHours: 2, clockChanges: 4 } as const;

/** What follows the spelling in a template's entry, and then its `ranges` and `shuffles`. */
export const TEMPLATE = {
  /* Vectors, with a 16-bit lane for each pair of digits. */
  least: 0,
  slack: 16,
  wrap: 32,
  pairWeights: 48,
  quadWeights: 64,
  /* i64s. */
  highWeight: 80,
  origin: 88,
  changeAt: 96,
  changeBy: 104,
  declines: 112,
  vectors: 128,
} as const;

/** What follows the spelling in a form's entry: an i32, and the masks of the digits that vary. */
export const FORM = { declines: 0, masks: 16 } as const;

/** `convert` is apart from `check` so that it can come late, which leaves V8 fewer values to hold. */
interface Time {
  readonly check: Code;
  readonly convert: Code;
  readonly instant: I64;
}

export function readTime(context: RowContext, time: TimeSpec): Time {
  const { builder, declineIf } = context;
  const size = spellingBytes(time.templates);
  const template = builder.local('i32', NO_TEMPLATE);
  const texts = loadText(context, time.templates);
  const digits = texts.map(() => builder.local('v128'));
  const ofTemplate = (offset: number, nth: number): V128 => v128.load(offset + 16 * nth, template);
  const [ranges, shuffles] = [size + TEMPLATE.vectors, 2 * size + TEMPLATE.vectors];

  // The spelling has "0" for each digit that varies, so this leaves their values.
  const subtract = digits.map((each, nth) => each.set(i8x16.sub(texts[nth]!, ofTemplate(0, nth))));
  const excess = digits.map((each, nth) => i8x16.subSatU(each, ofTemplate(ranges, nth)));
  const isMisfit = v128.anyTrue(excess.reduce(v128.or));
  const declines = i32.load(size + TEMPLATE.declines, template);
  const ordered = digits.map((each, nth) => i8x16.swizzle(each, ofTemplate(shuffles, nth)));
  const pairs = joinPairs(builder, ordered.reduce(v128.or));
  const instant = builder.local('i64');
  const value =
    time.features === 0 ? epochValue(context, pairs) : dateValue(context, pairs, template);
  const check = [
    subtract,
    when(
      isMisfit,
      findTemplate(context, time, template),
      subtract,
      declineIf(i32.or(isMisfit, declines)),
    ),
    value.check,
  ];
  return { check, convert: [value.convert, instant.set(value.instant)], instant };
}

function findTemplate(context: RowContext, time: TimeSpec, template: Local<'i32'>): Code {
  const { builder, declineIf } = context;
  const size = spellingBytes(time.templates);
  const form = builder.local('i32');
  const { code, vectors } = readSpelling(context, time.forms);
  const zeroed = vectors.map(() => builder.local('v128'));
  const values = vectors.map((vector) => i8x16.sub(vector, builder.bytes(ZERO)));
  const zeroDigits = (maskOf: (nth: number) => V128): Code =>
    zeroed.map((each, nth) =>
      each.set(i8x16.sub(vectors[nth]!, v128.and(values[nth]!, maskOf(nth)))),
    );
  const zeroVarying = zeroDigits((nth) => v128.load(size + FORM.masks + 16 * nth, form));
  return block((found) => [
    code,
    // Where rows are in no order, the month changes each time and the form does not.
    block((otherForm) => [
      zeroVarying,
      search(builder, time.templates, zeroed, template, () => br(otherForm)),
      br(found),
    ]),
    zeroDigits((nth) => digitLanes(builder, vectors[nth]!)),
    lookUp(context, time.forms, zeroed, form),
    declineIf(i32.load(size + FORM.declines, form)),
    zeroVarying,
    lookUp(context, time.templates, zeroed, template),
  ]);
}

function epochValue({ builder }: RowContext, pairs: V128): Time {
  const { code, quads } = joinQuads(builder, pairs);
  const halves = builder.local('i64');
  return {
    check: code,
    convert: halves.set(i64x2.lane(i32x4.dot(quads, builder.shorts(10_000, 1)), 0)),
    instant: joinHalves(halves, 10n ** 8n),
  };
}

function dateValue({ builder, spec, declineIf }: RowContext, pairs: V128, template: I32): Time {
  const size = spellingBytes(spec.time!.templates);
  const has = (feature: number): boolean => (spec.time!.features & feature) !== 0;
  const [counts, halves, time] = [
    builder.local('v128'),
    builder.local('i64'),
    builder.local('i64'),
  ];
  const vector = (offset: number): V128 => v128.load(size + offset, template);
  const number = (offset: number): I64 => i64.load(size + offset, template);
  const { code, quads } = joinQuads(builder, counts, vector(TEMPLATE.pairWeights));
  const wrapHours = counts.set(i8x16.minU(counts, i8x16.sub(counts, vector(TEMPLATE.wrap))));
  const isBeforeChange = i64.ltS(time, number(TEMPLATE.changeAt));
  const changed = select<'i64'>(isBeforeChange, time, i64.add(time, number(TEMPLATE.changeBy)));
  return {
    check: [
      counts.set(i8x16.sub(pairs, vector(TEMPLATE.least))),
      declineIf(exceeds(counts, vector(TEMPLATE.slack))),
    ],
    convert: [
      has(TIME_FEATURES.twelveHours) ? wrapHours : [],
      code,
      halves.set(i64x2.lane(i32x4.dot(quads, vector(TEMPLATE.quadWeights)), 0)),
      time.set(i64.add(joinHalves(halves, number(TEMPLATE.highWeight)), number(TEMPLATE.origin))),
    ],
    instant: has(TIME_FEATURES.clockChanges) ? changed : time,
  };
}

/** The low 32 bits hold the high half. */
function joinHalves(halves: I64, highWeight: I64): I64 {
  return i64.add(i64.mul(i64.extendU(i32.wrap(halves)), highWeight), i64.shrU(halves, 32n));
}
