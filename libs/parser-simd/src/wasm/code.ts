/* WebAssembly's binary format, as far as one exported function on imported memory needs it. */

/** The target of a branch. It is encoded as its depth among the open blocks, in one byte. */
export type Label = symbol;

/** Instructions in order. A plain number is one byte. */
export type Code = Token | readonly Code[];

type Token = number | Label | { readonly opens: Label } | { readonly closes: Label };

const TYPE_CODES = { i32: 0x7f, i64: 0x7e, f64: 0x7c, v128: 0x7b } as const;
export type ValueType = keyof typeof TYPE_CODES;

/** Code that leaves one value on the stack. Its type exists only for the compiler. */
export type Expression<Type extends ValueType> = readonly Code[] & { readonly type?: Type };

const END = 0x0b;
const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 };

/** Unsigned LEB128. */
export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

/** Signed LEB128. */
export function signed(value: bigint): Code {
  const low = Number(value & 0x7fn);
  return value >= -0x40n && value < 0x40n ? low : [low | 0x80, signed(value >> 7n)];
}

/** The body of a block, in which branches can name its label. */
export function labelled(label: Label, body: Code): Code {
  return [{ opens: label }, body, { closes: label }, END];
}

/** A module that imports `host.memory`, and exports `run`, of type (i32, i32) -> i32. */
export function encodeModule(locals: readonly ValueType[], body: Code): Uint8Array {
  const { i32 } = TYPE_CODES;
  const declarations = list(locals.map((type) => [1, TYPE_CODES[type]]));
  const section = (id: number, entry: Code): number[] => [id].concat(sized(bytesOf(list([entry]))));
  const code = sized(bytesOf([declarations, body, END]));
  return Uint8Array.from(
    MAGIC_AND_VERSION.concat(
      section(SECTION.type, [0x60, list([i32, i32]), list([i32])]),
      section(SECTION.import, [name('host'), name('memory'), 0x02, 0, 1]),
      section(SECTION.function, 0),
      section(SECTION.export, [name('run'), 0x00, 0]),
      [SECTION.code].concat(sized([1].concat(code))),
    ),
  );
}

function list(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

function sized(bytes: number[]): number[] {
  return bytesOf(unsigned(bytes.length)).concat(bytes);
}

function name(text: string): Code {
  return list([...Buffer.from(text)]);
}

function bytesOf(code: Code): number[] {
  const open: Label[] = [];
  const tokens = ([code] as unknown[]).flat(Infinity) as Token[];
  return tokens.flatMap((token) => {
    if (typeof token === 'number') return token;
    if (typeof token === 'symbol') return open.indexOf(token);
    if ('opens' in token) open.unshift(token.opens);
    else open.shift();
    return [];
  });
}
