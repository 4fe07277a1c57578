// The targets of the parsers other than `simd`.
import type { Shape } from '@ledgerfold/generator';
import { calledDirectly, LIBRARIES } from '../contestants/libraries.js';
import { peerContestant } from '../contestants/peers.js';
import { ledgerfold, onEveryCore, type Parser } from '../contestants/product.js';
import type { Contestant } from '../harness/race.js';
import { secondsOf } from '../harness/result.js';
import type { Ledger } from '../ledger.js';
import { atLeast, atMost, percentOver, ratio } from './figures.js';
import type { Target } from './target.js';

/** The slowest library would take minutes for each run on the whole ledger. */
const ADAPTER_LEDGER_SIZE = 1 / 30;
/** The general code would take half a minute. */
const GENERAL_LEDGER_SIZE = 1 / 10;

function inOneProcess(ledger: Ledger, parser: Parser): Contestant {
  return ledgerfold(ledger, { name: `ledgerfold --parser ${parser}`, parser, workers: 1 });
}

export const buffer: Target = {
  peer: 'udsv',
  async measure(context) {
    const ledger = context.ledger('plain');
    const [ours, udsv] = await context.race(
      inOneProcess(ledger, 'buffer'),
      peerContestant('udsv', ledger, { threads: 1 }),
    );
    const label = 'parser-buffer: speed against uDSV, one process each';
    return [atLeast(label, ratio(udsv, ours), '×', { must: 2, aim: 4 })];
  },
};

/** The default parser must not cost much even where its kernel is of no use. */
export function againstBuffer(shape: Shape): Target {
  return {
    async measure(context) {
      const ledger = context.ledger(shape, GENERAL_LEDGER_SIZE);
      const [ours, plain] = await context.race(
        onEveryCore(ledger),
        onEveryCore(ledger, { name: 'ledgerfold --parser buffer', parser: 'buffer' }),
      );
      return [
        atMost(`${shape}: time against --parser buffer`, ratio(ours, plain), '×', { must: 1.5 }),
      ];
    },
  };
}

function adapterPairs(ledger: Ledger): Contestant[] {
  return LIBRARIES.flatMap((name) => [inOneProcess(ledger, name), calledDirectly(ledger, name)]);
}

function markedOneRow({ entrant, ...rest }: Contestant): Contestant {
  return { ...rest, entrant: { ...entrant, name: `${entrant.name}, one row` } };
}

/** The bundled CLI starts sooner than a direct program, so a second figure leaves start-up out. */
export const adapters: Target = {
  async measure(context) {
    const pairs = adapterPairs(context.ledger('plain', ADAPTER_LEDGER_SIZE));
    const oneRowPairs = adapterPairs(context.oneRowLedger()).map(markedOneRow);
    const results = await context.race(...pairs, ...oneRowPairs);
    const afterStartUp = (at: number): number =>
      secondsOf(results[at]) - secondsOf(results[pairs.length + at]);
    return LIBRARIES.flatMap((name, position) => {
      const [ours, direct] = [2 * position, 2 * position + 1];
      const whole = percentOver(ratio(results[ours], results[direct]));
      const reading = percentOver(afterStartUp(ours) / afterStartUp(direct));
      return [
        atMost(`${name} adapter: time beyond the library called directly`, whole, '%', {
          must: 15,
        }),
        atMost(`${name} adapter: the same, without start-up`, reading, '%', { aim: 15 }),
      ];
    });
  },
};
