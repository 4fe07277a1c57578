/*
 * The instructions that the kernel uses, as functions from operands to code. They have their names
 * from the specification, with `U` or `S` where signedness matters. A number stands for an
 * `i32.const`, and a bigint for an `i64.const`.
 */
import {
  labelled,
  signed,
  unsigned,
  type Code,
  type Expression,
  type Label,
  type ValueType,
} from './code.js';

export type Value<Type extends ValueType> =
  Expression<Type> | (Type extends 'i32' ? number : Type extends 'i64' ? bigint : never);
export type I32 = Value<'i32'>;
export type I64 = Value<'i64'>;
export type V128 = Value<'v128'>;

export function push(value: Value<ValueType>): Code {
  if (typeof value === 'number') return [0x41, signed(BigInt(value | 0))];
  return typeof value === 'bigint' ? [0x42, signed(BigInt.asIntN(64, value))] : value;
}

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];

const unary =
  <In extends ValueType, Out extends ValueType = In>(opcode: Code) =>
  (value: Value<In>): Expression<Out> => [push(value), opcode];

const binary =
  <In extends ValueType, Out extends ValueType = In, Right extends ValueType = In>(opcode: Code) =>
  (left: Value<In>, right: Value<Right>): Expression<Out> => [push(left), push(right), opcode];

/** The offset is fixed, and adding it costs nothing. */
const load =
  <Out extends ValueType>(opcode: Code) =>
  (offset: number, address: I32 = 0): Expression<Out> => [
    push(address),
    opcode,
    0,
    unsigned(offset),
  ];

const store =
  <In extends ValueType>(opcode: Code) =>
  (offset: number, address: I32, value: Value<In>): Code => [
    [push(address), push(value)],
    [opcode, 0, unsigned(offset)],
  ];

export const i32 = {
  load: load<'i32'>(0x28),
  load8: load<'i32'>(0x2d),
  store: store<'i32'>(0x36),
  store8: store<'i32'>(0x3a),
  store16: store<'i32'>(0x3b),
  eqz: unary<'i32'>(0x45),
  eq: binary<'i32'>(0x46),
  ne: binary<'i32'>(0x47),
  ltS: binary<'i32'>(0x48),
  ltU: binary<'i32'>(0x49),
  gtU: binary<'i32'>(0x4b),
  ctz: unary<'i32'>(0x68),
  add: binary<'i32'>(0x6a),
  sub: binary<'i32'>(0x6b),
  mul: binary<'i32'>(0x6c),
  and: binary<'i32'>(0x71),
  or: binary<'i32'>(0x72),
  xor: binary<'i32'>(0x73),
  shl: binary<'i32'>(0x74),
  shrU: binary<'i32'>(0x76),
  wrap: unary<'i64', 'i32'>(0xa7),
};

export const i64 = {
  load: load<'i64'>(0x29),
  load32S: load<'i64'>(0x34),
  store: store<'i64'>(0x37),
  eqz: unary<'i64', 'i32'>(0x50),
  eq: binary<'i64', 'i32'>(0x51),
  ne: binary<'i64', 'i32'>(0x52),
  ltS: binary<'i64', 'i32'>(0x53),
  ltU: binary<'i64', 'i32'>(0x54),
  clz: unary<'i64'>(0x79),
  ctz: unary<'i64'>(0x7a),
  popcnt: unary<'i64'>(0x7b),
  add: binary<'i64'>(0x7c),
  sub: binary<'i64'>(0x7d),
  mul: binary<'i64'>(0x7e),
  and: binary<'i64'>(0x83),
  or: binary<'i64'>(0x84),
  xor: binary<'i64'>(0x85),
  shl: binary<'i64'>(0x86),
  shrS: binary<'i64'>(0x87),
  shrU: binary<'i64'>(0x88),
  extendU: unary<'i32', 'i64'>(0xad),
};

export const f64 = {
  load: load<'f64'>(0x2b),
  store: store<'f64'>(0x39),
  lt: binary<'f64', 'i32'>(0x63),
  ge: binary<'f64', 'i32'>(0x66),
  fromI32: unary<'i32', 'f64'>(0xb7),
  fromI64: unary<'i64', 'f64'>(0xb9),
};

export const v128 = {
  load: load<'v128'>(simd(0x00)),
  load32Splat: load<'v128'>(simd(0x09)),
  store: store<'v128'>(simd(0x0b)),
  and: binary<'v128'>(simd(0x4e)),
  or: binary<'v128'>(simd(0x50)),
  xor: binary<'v128'>(simd(0x51)),
  anyTrue: unary<'v128', 'i32'>(simd(0x53)),
};

export const i8x16 = {
  swizzle: binary<'v128'>(simd(0x0e)),
  eq: binary<'v128'>(simd(0x23)),
  bitmask: unary<'v128', 'i32'>(simd(0x64)),
  addSatU: binary<'v128'>(simd(0x70)),
  sub: binary<'v128'>(simd(0x71)),
  subSatU: binary<'v128'>(simd(0x73)),
  minU: binary<'v128'>(simd(0x77)),
};

export const i16x8 = {
  narrowS: binary<'v128'>(simd(0x85)),
  shrU: binary<'v128', 'v128', 'i32'>(simd(0x8d)),
  mul: binary<'v128'>(simd(0x95)),
};

export const i32x4 = {
  lane: (vector: V128, lane: number): Expression<'i32'> => [vector, simd(0x1b), lane],
  add: binary<'v128'>(simd(0xae)),
  dot: binary<'v128'>(simd(0xba)),
};

export const i64x2 = {
  lane: (vector: V128, lane: number): Expression<'i64'> => [vector, simd(0x1d), lane],
  extendLowS: unary<'v128'>(simd(0xc7)),
  add: binary<'v128'>(simd(0xce)),
};

/** Chooses with no branch, so both values are computed. */
export function select<Type extends ValueType>(
  condition: I32,
  ifTrue: Value<Type>,
  ifFalse: Value<Type>,
): Expression<Type> {
  return [push(ifTrue), push(ifFalse), push(condition), 0x1b];
}

const NO_RESULT = 0x40;

const structured =
  (opcode: number) =>
  (bodyOf: (label: Label) => Code): Code => {
    const label = Symbol();
    return [opcode, NO_RESULT, labelled(label, bodyOf(label))];
  };

/** A branch to a block's label leaves it, and one to a loop's label starts it again. */
export const block = structured(0x02);
export const loop = structured(0x03);

export function when(condition: I32, ...body: Code[]): Code {
  return [push(condition), structured(0x04)(() => body)];
}

export function br(label: Label): Code {
  return [0x0c, label];
}

export function brIf(label: Label, condition: I32): Code {
  return [push(condition), 0x0d, label];
}
