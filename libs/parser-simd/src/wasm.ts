import { readFileSync } from 'node:fs';

interface Global {
  readonly value: number;
}

/** What assembly/index.ts exports; its files say what each is. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer };

  indexBlock(block: number, length: number, delimiter: number, padded: boolean): number;
  listRecords(): void;
  readonly lineFeeds: Global;
  readonly hasLoneCr: Global;

  requireWidth(width: number): void;
  readonly declinedRows: Global;
  setDateOrder(order: number): void;
  setEpochUnit(length: number, milliseconds: number): void;
  decodeTimes(column: number): void;
  readonly earliest: Global;
  readonly latest: Global;
  decodeCodes(column: number, dictionary: number): void;
  clearDictionary(dictionary: number): void;
  decodeAmounts(column: number, mark: number, signs: number): number;

  readonly MAX_BLOCK_BYTES: Global;
  readonly ROW_CAPACITY: Global;
  readonly DICTIONARY_COUNT: Global;
  readonly INPUT: Global;
  readonly SCRATCH: Global;
  readonly SEPARATORS: Global;
  readonly FIRST_FIELDS: Global;
  readonly DECLINED: Global;
  readonly ZONELESS: Global;
  readonly TIMES: Global;
  readonly CODES: Global;
  readonly LIMBS: Global;
}

interface Host {
  encode(dictionary: number, start: number, end: number): number;
}

/** TypeScript keeps these types with the DOM's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: { dictionary: Host }) => { exports: KernelExports };
};

let compiled: object | undefined;

export function instantiate(host: Host): KernelExports {
  compiled ??= new WebAssembly.Module(readFileSync(new URL('./kernel.wasm', import.meta.url)));
  return new WebAssembly.Instance(compiled, { dictionary: host }).exports;
}
