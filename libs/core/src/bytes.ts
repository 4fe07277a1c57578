/** The bytes that are special in CSV, besides the delimiter. */
export const BYTE = { lf: 0x0a, cr: 0x0d, space: 0x20, quote: 0x22 } as const;
