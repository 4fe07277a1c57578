import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { nameOf } from './descriptor.js';
import { identityOf } from './identity.js';

/** Refuses a file that is among `paths` twice, or is also the `output`, under any of its names. */
export function assertDistinct(paths: readonly string[], output?: string): void {
  const names = new Map<string, string>();
  for (const path of paths) {
    const identity = identityOf(path);
    const earlier = names.get(identity);
    if (earlier !== undefined) {
      throw new LedgerfoldError({
        code: 'USAGE_SAME_FILE_TWICE',
        reason: `this is the same file as ${quoted(earlier)}, so its rows would count twice`,
        remedy: 'Name each file once.',
        file: nameOf(path),
      });
    }
    names.set(identity, nameOf(path));
  }

  const input = output === undefined ? undefined : names.get(identityOf(output));
  if (input !== undefined) {
    throw new LedgerfoldError({
      code: 'USAGE_OUTPUT_IS_INPUT',
      reason: `writing here would overwrite the input ${quoted(input)}`,
      remedy: 'Write to another file.',
      file: output,
    });
  }
}
