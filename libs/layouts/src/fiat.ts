/** Whether a token has the code of a national currency. */
export function isFiat(token: string): boolean {
  return Intl.supportedValuesOf('currency').includes(token);
}
