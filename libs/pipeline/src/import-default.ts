import { LedgerfoldError } from '@ledgerfold/core';

/** The default export of a user's parser or reducer. */
export async function importDefault<Value>(url: string): Promise<Value> {
  try {
    return (await import(url)).default;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    const fault = {
      code: 'USAGE_MODULE_NOT_FOUND',
      reason: `this module cannot be loaded (${message.replace(/ imported from .*/s, '')})`,
      remedy: 'Check its URL. In an app that is bundled, it must stay a file of its own.',
      file: url,
    };
    throw new LedgerfoldError(fault, { cause });
  }
}
