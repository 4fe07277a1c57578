/* What the cells of a row look like, which tells a header from titles and data. */

const NUMBER_OR_DATE = /^[+-]?\.?\d/;
const NUMBER = /^[+-]?[\d.,]+$/;

/** How many of a column's values must be figures for it to be a column of figures. */
const MOSTLY = 0.8;

/** The fields that are not blank, trimmed. */
export function filled(fields: readonly string[]): string[] {
  return fields.map((field) => field.trim()).filter(Boolean);
}

/** The count of fields without the blank ones at the end. */
export function usedWidth(fields: readonly string[]): number {
  return fields.findLastIndex((field) => field.trim() !== '') + 1;
}

export function isNumber(value: string): boolean {
  return NUMBER.test(value);
}

export function isNumberOrDate(value: string): boolean {
  return NUMBER_OR_DATE.test(value);
}

/** Whether a value could name a column, unlike a figure or an email address. */
export function isText(value: string): boolean {
  return !isNumberOrDate(value) && !value.includes('@');
}

export function isPadded(fields: readonly string[]): boolean {
  const later = fields.slice(1).filter(Boolean);
  return later.length > 0 && later.every((field) => field.startsWith(' '));
}

export function areEqual(a: readonly string[], b: readonly string[]): boolean {
  const width = usedWidth(a);
  return width === usedWidth(b) && a.every((field, at) => at >= width || field === b[at]);
}

/** Whether a row has text above a column of figures, as a header does and a row of data does not. */
export function headsFigures(
  row: readonly string[],
  below: readonly (readonly string[])[],
): boolean {
  const isFigure = (value: string): boolean => !isText(value.replace(/^[($\u20ac\xa3]+/, ''));
  const others = below.filter((fields) => !areEqual(fields, row));
  return row.some((name, column) => {
    const values = filled(others.map((fields) => fields[column] ?? ''));
    const figures = values.filter(isFigure);
    const isName = name.trim() !== '' && !isFigure(name.trim());
    return isName && figures.length > 0 && figures.length >= MOSTLY * values.length;
  });
}
