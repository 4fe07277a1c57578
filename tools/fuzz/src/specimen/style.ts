import type { Random } from '@ledgerfold/generator';

/** What the columns of a run of rows are written with. */
export interface Style {
  readonly random: Random;
  /** Whether to use forms that are bad, or so rare that a kernel may decline them. */
  readonly isOdd: boolean;
  /** Whether amounts may have units and groups, some of which a kernel declines. */
  readonly mayHaveAffixes?: boolean;
}

/** Chooses a form for a run of rows, and gives the writer of each row's fields. */
export type Form<Written = string> = (style: Style) => () => Written;

/** Now and then, an odd style has one of `oddities` in place of the `usual` text. */
export function orOdd(
  { random, isOdd }: Style,
  usual: string,
  oddities: readonly string[],
): string {
  if (!isOdd || random.below(40) > 0) return usual;
  // The bytes on either side of the digits show a range check that is off by one.
  return random.below(4) === 0 ? usual.slice(0, -1) + random.pick('/:') : random.pick(oddities);
}
