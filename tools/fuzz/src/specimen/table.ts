import type { Random } from '@ledgerfold/generator';
import type { Layout } from '@ledgerfold/ledger';
import { listOf, oneIn, shuffled } from '../choices.js';
import { amountForm } from './amounts.js';
import { conditionOn } from './conditions.js';
import type { Era } from './eras.js';
import { legForm, sometimesEmpty, tokenIn, type Mark } from './legs.js';
import type { Form, Style } from './style.js';
import { DATE_FORMATS, timeForm } from './times.js';
import {
  DIRECTIONS,
  directionForm,
  LEFT_OUT,
  noteForm,
  OTHER_DIRECTIONS,
  QUOTES,
  statusForm,
  TOKEN_NAMES,
} from './words.js';

/** A random layout, and rows for it. */
export interface Table {
  readonly layout: Layout;
  readonly header: readonly string[];
  readonly rowForm: Form<string[]>;
}

const ZONES = [
  '',
  'UTC',
  '+05:30',
  '+03:30',
  '-08:00',
  'PDT',
  'Europe/Amsterdam',
  'America/New_York',
];

/** Columns whose fields depend on each other, and are written together. */
type Group = readonly [names: readonly string[], form: Form<string[]>];

export function tableOf(random: Random, era: Era, mark: Mark, isOrdinary: boolean): Table {
  const groups: Group[] = [];
  const add = (kind: string, form: Form): string => {
    const name = kind + groups.length;
    groups.push([
      [name],
      (style) => {
        const write = form(style);
        return () => [write()];
      },
    ]);
    return name;
  };

  const [format, isSplit] = [random.pick(DATE_FORMATS), oneIn(random, 4)];
  groups.push([isSplit ? ['when', 'clock'] : ['when'], timeForm(era, format, isSplit)]);

  if (oneIn(random, 6)) groups.push([['Timezone'], zoneForm]);

  const isNew = oneIn(random, 2);
  const empty = isNew ? random.pick(['', '-']) : '';
  const when = (): ReturnType<typeof conditionOn>[] =>
    listOf(random.between(1, 2), () => conditionOn(random, add('status', statusForm), isOrdinary));
  const sharedSide = add('side', directionForm);
  const postings = listOf(random.pick([1, 1, 2, 3, 4]), (nth): Layout['postings'][number] => {
    const kind = random.pick(['signed', 'signed', 'in', 'out', 'shared', 'own'] as const);
    const [optional, hasFee] = [oneIn(random, 3), oneIn(random, 3)];
    const names = ['token', 'amount', ...(hasFee ? ['fee'] : [])].map((name) => name + nth);
    const words = isNew ? random.pick(OTHER_DIRECTIONS) : DIRECTIONS;
    const direction =
      kind === 'shared' || kind === 'own'
        ? { ...words, column: kind === 'own' ? add('side', directionForm) : sharedSide }
        : kind;
    const posting = {
      ...{ token: names[0]!, amount: names[1]!, fee: names[2], direction, optional },
      ...(isNew && { token: tokenIn(random, names[0]!), anySign: oneIn(random, 3) }),
      ...(isNew && oneIn(random, 4) && { when: when() }),
    };
    groups.push([names, legForm(posting, mark, empty)]);
    return posting;
  });
  const newKeys = isNew && {
    ...({ version: 2, empty: [empty], quotes: QUOTES, prefixes: ['T'] } as const),
    ...(oneIn(random, 4) && { leaveOut: when() }),
    ...(!isOrdinary && oneIn(random, 6) && { badRows: [{ when: when(), reason: 'it is bad' }] }),
    ...(!isOrdinary && oneIn(random, 6) && { warnings: [{ when: when(), text: 'it is odd' }] }),
  };

  const leaveOut = listOf(random.pick([0, 0, 1, 2]), () =>
    oneIn(random, 3)
      ? { column: add('balance', sometimesEmpty(amountForm(mark, true))), is: [''] }
      : { column: add('status', statusForm), is: LEFT_OUT.filter(() => oneIn(random, 2)) },
  );
  listOf(random.pick([0, 0, 1, 2, 9]), () => add('note', noteForm));

  const time = {
    column: 'when',
    ...(isSplit && { clockColumn: 'clock' }),
    ...(format && { format }),
  };
  const names = groups.flatMap(([names]) => names);
  // A kernel reads neighbouring columns as one text, so groups often stay together.
  const header = oneIn(random, 2)
    ? shuffled(random, names)
    : shuffled(random, groups).flatMap(([names]) => names);
  const positions = header.map((name) => names.indexOf(name));
  return {
    layout: {
      version: 1,
      name: 'Random',
      time,
      postings,
      leaveOut,
      ...(oneIn(random, 2) && TOKEN_NAMES),
      ...newKeys,
    },
    header,
    rowForm(style) {
      const writers = groups.map(([, form]) => form(style));
      return () => {
        const fields = writers.flatMap((write, nth) => write().slice(0, groups[nth]![0].length));
        return positions.map((position) => fields[position]!);
      };
    },
  };
}

function zoneForm({ random, isOdd }: Style): () => string[] {
  const zones = [...ZONES, ...(isOdd ? ['Mars/Base', '+25:00', 'IST'] : [])];
  return () => [random.pick(zones)];
}
