import { Decimal, quoted } from '@ledgerfold/core';

/** Decimal text by token. */
export type Balances = Readonly<Record<string, string>>;

type Portfolio = Record<string, { balance: string }>;

/** Wide enough for the rounding of millions of additions, and too narrow for a lost row. */
const FLOAT_TOLERANCE = 1e-9;

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|(-?\d[\d.e+-]*)/gi;

/** Numbers come back as their text, since they may have more digits than a double. */
export function parseKeepingDigits(json: string): unknown {
  return JSON.parse(json.replace(STRING_OR_NUMBER, (all, number) => (number ? `"${all}"` : all)));
}

function balancesOf(portfolio: Portfolio): Balances {
  return Object.fromEntries(Object.entries(portfolio).map(([key, { balance }]) => [key, balance]));
}

export function readPortfolio(json: string): Balances {
  return balancesOf(parseKeepingDigits(json) as Portfolio);
}

/** The balances at the end of a history's last period. */
export function readHistory(json: string): Balances {
  const periods = parseKeepingDigits(json) as Record<string, Portfolio>;
  return balancesOf(periods[Object.keys(periods).sort().at(-1) ?? ''] ?? {});
}

export function sumBalances(parts: readonly Balances[]): Balances {
  const sums = new Map<string, Decimal>();
  for (const [token, text] of parts.flatMap((part) => Object.entries(part))) {
    const amount = Decimal.from(text);
    sums.set(token, sums.get(token)?.plus(amount) ?? amount);
  }
  return Object.fromEntries(Array.from(sums, ([token, sum]) => [token, String(sum)]));
}

const AGREE = {
  exact: (given: string, wanted: string) =>
    Decimal.parse(given)?.minus(Decimal.from(wanted)).sign === 0,
  float: (given: string, wanted: string) =>
    Math.abs(Number(given) - Number(wanted)) <=
    FLOAT_TOLERANCE * Math.max(1, Math.abs(Number(wanted))),
};

/** Throws at the first token that differs. One that is left out counts as zero. */
export function assertBalances(
  answer: Balances,
  expected: Balances,
  arithmetic: keyof typeof AGREE,
): void {
  const textOf = (balances: Balances, token: string): string =>
    Object.hasOwn(balances, token) ? String(balances[token]) : '0';
  for (const token of Object.keys({ ...expected, ...answer })) {
    const given = textOf(answer, token);
    const wanted = textOf(expected, token);
    if (!AGREE[arithmetic](given, wanted)) {
      throw new Error(`wrong answer: ${quoted(token)} is ${given}, not ${wanted}`);
    }
  }
}
