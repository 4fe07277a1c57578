import type { Code } from '../wasm/code.js';
import type { FunctionBuilder, Local } from '../wasm/function-builder.js';
import type { I32 } from '../wasm/instructions.js';
import type { LoopSpec } from './spec.js';

/** Why the loop stopped. Any other reason is the number of a table that lacks a spelling. */
export const STOP = { declined: -1, newPeriod: -2, tableFull: -3 } as const;

/** What the code for each kind of field is written with. */
export interface RowContext {
  readonly spec: LoopSpec;
  readonly builder: FunctionBuilder;
  /** The position of each field, and last the position after the row's final separator. */
  readonly starts: readonly Local<'i32'>[];
  declineIf(condition: I32): Code;
  stop(reason: number): Code;
}
