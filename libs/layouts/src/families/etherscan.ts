/* No export names its holder, so `complete` finds the address and writes it into the conditions. */
import { listed, quoted } from '@ledgerfold/core';
import {
  IMITATED,
  nameApart,
  standingOf,
  SYMBOL_BY_CONTRACT,
  type Contract,
} from '../contracts.js';
import type { Facts, Family, MissingFact, Table } from '../family.js';
import type { Condition, Layout, PostingLayout } from '../layout.js';
import { mostFrequent, withId } from '../parts.js';

type Parts = Pick<Layout, 'postings' | 'badRows' | 'warnings' | 'aliases'>;

const COMMON = {
  version: 2,
  time: { column: 'UnixTimestamp', format: 'seconds' },
  decimalMark: '.',
} as const;

const CONTRACT = 'ContractAddress';
const SYMBOL = 'TokenSymbol';
const DOLLARS = 'USDValueDayOfTx';
const MAX_LISTED = 5;

/** It stands for the holder until `complete` knows better, and in a file with no rows. */
const NOBODY = '0x0';

/** `Error(1)` is the failure of an inner call, which does not undo the transaction. */
const OUTER_STATUS = { done: ['', 'Error(1)'], failed: ['Error(0)'] };
const INNER_STATUS = { done: ['0'], failed: ['1'] };

const is = (column: string, word: string): Condition => ({ column, is: [word] });
const isNot = (column: string, word: string): Condition => ({ column, isNot: [word] });

/** The chain's own coin. What the holder sends to the same address changes nothing. */
function coinParts(coin: string, holder: string, to: 'To' | 'TxTo'): Parts {
  const { done, failed: none } = to === 'To' ? OUTER_STATUS : INNER_STATUS;
  const token = { is: coin };
  const [valueIn, valueOut] = [`Value_IN(${coin})`, `Value_OUT(${coin})`];
  const notFrom = isNot('From', holder);
  // A contract that the row creates has no `To`.
  const notTo = [isNot(to, holder), isNot(CONTRACT, holder)];
  const fee: PostingLayout = {
    token,
    amount: `TxnFee(${coin})`,
    direction: 'out',
    when: [is('From', holder)],
  };
  const reason = `its amount goes the wrong way for the holder ${quoted(holder)}`;
  return {
    postings: [
      { token, amount: valueIn, direction: { column: 'Status', in: done, none }, when: [notFrom] },
      { token, amount: valueOut, direction: { column: 'Status', out: done, none }, when: notTo },
      ...(to === 'To' ? [fee] : []),
    ],
    badRows: [
      withoutHolder(holder, [notFrom, ...notTo]),
      { when: [notFrom, { column: valueOut, isZero: false }], reason },
      { when: [...notTo, { column: valueIn, isZero: false }], reason },
    ],
  };
}

/**
 * A symbol that the first rows have, or that is often imitated, is read by its contract, so that a
 * later contract cannot add to it.
 */
function tokenParts(contracts: readonly Contract[], holder: string): Parts {
  const symbols = [...new Set(['', ...IMITATED, ...contracts.map(({ symbol }) => symbol)])];
  const amount = ['TokenValue', 'Value'];
  const sides = (token: string, isRead: Condition): PostingLayout[] => [
    { token, amount, direction: 'in', when: [isRead, is('To', holder)] },
    { token, amount, direction: 'out', when: [isRead, is('From', holder)] },
  ];
  return {
    postings: [
      ...sides(CONTRACT, { column: SYMBOL, is: symbols }),
      ...sides(SYMBOL, { column: SYMBOL, isNot: symbols }),
    ],
    badRows: [withoutHolder(holder, [isNot('From', holder), isNot('To', holder)])],
    ...namesOf(contracts),
  };
}

function withoutHolder(holder: string, when: Condition[]): { when: Condition[]; reason: string } {
  return { when, reason: `the holder ${quoted(holder)} is neither its sender nor its receiver` };
}

function namesOf(contracts: readonly Contract[]): Pick<Layout, 'aliases' | 'warnings'> {
  const aliases: Record<string, string> = {};
  const names = { genuine: [] as string[], assumed: [] as string[], apart: [] as string[] };
  for (const contract of contracts) {
    const { address, symbol } = contract;
    const namesakes = contracts.filter((other) => other !== contract && other.symbol === symbol);
    const standing = standingOf(contract, namesakes);
    aliases[address] = standing === 'apart' ? nameApart(contract) : symbol;
    names[standing].push(standing === 'apart' ? aliases[address] : quoted(symbol));
  }
  Object.assign(aliases, SYMBOL_BY_CONTRACT);
  const warningOf = (tokens: readonly string[], text: string): { text: string }[] =>
    tokens.length > 0 ? [{ text: `${text}: ${listed(tokens, 'and', MAX_LISTED)}` }] : [];
  return {
    aliases,
    warnings: [
      ...warningOf(names.apart, 'these may imitate other tokens, and are counted apart'),
      ...warningOf(
        names.assumed,
        'these are assumed to be the tokens that their symbols name, though the export does not show it',
      ),
      {
        when: [{ column: CONTRACT, isNot: Object.keys(aliases) }],
        text: "a contract that is not in the file's first MiB is not checked: it counts under its symbol, or under its address if that symbol is taken",
      },
    ],
  };
}

function addressesOf({ cellsOf }: Table, column: string): string[] {
  return cellsOf(column).map((cell) => (/^0x\w{1,64}$/i.test(cell) ? cell.toLowerCase() : ''));
}

function contractsOf(table: Table): Contract[] {
  const symbols = table.cellsOf(SYMBOL);
  const dollars = table.has(DOLLARS) ? table.cellsOf(DOLLARS) : undefined;
  const contracts = new Map<string, Contract>();
  addressesOf(table, CONTRACT).forEach((address, row) => {
    if (!address || contracts.get(address)?.isPriced) return;
    const isPriced = dollars && /[1-9]/.test(dollars[row]!);
    contracts.set(address, { address, symbol: symbols[row]!.toUpperCase(), isPriced });
  });
  return [...contracts.values()];
}

/** The address in the most rows. Of two that tie, it is the one that the coin's amounts point to. */
function holderOf(table: Table, to: string, coin?: string): string | MissingFact {
  const [senders, receivers] = [addressesOf(table, 'From'), addressesOf(table, to)];
  const sides = senders.flatMap((sender, row) => [...new Set([sender, receivers[row]!])]);
  const shownBy = (column: string, addresses: readonly string[]): string[] =>
    table.cellsOf(column).flatMap((value, row) => (/[1-9]/.test(value) ? addresses[row]! : []));
  const fitting = mostFrequent(sides.filter(Boolean));
  if (fitting.length < 2) return fitting[0] ?? NOBODY;
  const shown = coin
    ? [...shownBy(`Value_IN(${coin})`, receivers), ...shownBy(`Value_OUT(${coin})`, senders)]
    : [];
  const [holder, ...others] = fitting.filter((address) => shown.includes(address));
  if (holder && others.length === 0) return holder;
  const reason = `this export does not name its holder, who could be any of ${listed(fitting, 'and', MAX_LISTED)}`;
  return { lacks: 'address', reason };
}

function partsOf(layout: Layout, table: Table, facts: Facts): Parts | MissingFact {
  const to = layout === INTERNAL ? 'TxTo' : 'To';
  const coin = table.header.map((name) => /^\s*Value_IN ?\((.+)\)/i.exec(name)?.[1]).find(Boolean);
  const holder = facts.address?.trim().toLowerCase() ?? holderOf(table, to, coin);
  if (typeof holder !== 'string') return holder;
  if (layout === TOKENS) return tokenParts(contractsOf(table), holder);
  return coinParts(coin ?? 'ETH', holder, to);
}

const TRANSACTIONS = {
  ...COMMON,
  name: 'Etherscan transactions',
  identifiedBy: ['UnixTimestamp', 'From', 'To', 'ErrCode'],
  note: 'coins that contracts paid out are in the export of internal transactions, and tokens in that of token transfers',
  ...coinParts('ETH', NOBODY, 'To'),
} satisfies Layout;

const INTERNAL = {
  ...COMMON,
  name: 'Etherscan internal transactions',
  identifiedBy: ['UnixTimestamp', 'From', 'TxTo', 'ErrCode'],
  ...coinParts('ETH', NOBODY, 'TxTo'),
} satisfies Layout;

const TOKENS = {
  ...COMMON,
  name: 'Etherscan token transfers',
  identifiedBy: ['UnixTimestamp', 'From', 'To', CONTRACT, SYMBOL],
  ...tokenParts([], NOBODY),
} satisfies Layout;

export const ETHERSCAN: Family = {
  name: 'Etherscan',
  platform: 'Etherscan',
  layouts: [TRANSACTIONS, INTERNAL, TOKENS],
  refuses: [
    {
      identifiedBy: ['UnixTimestamp', SYMBOL, 'TokenId'],
      reason: "this is Etherscan's export of NFT transfers, which holds no balances of tokens",
      remedy: 'Leave this file out. The fees of its transfers are in the export of transactions.',
    },
  ],
  complete(layout, table, facts) {
    const parts = partsOf(layout, table, facts);
    if ('lacks' in parts) return parts;
    return withId({ ...layout, ...parts }, table, ['Txhash', 'Transaction Hash']);
  },
};
