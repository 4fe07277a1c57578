// Bars on a linear scale, in a panel for each ledger.
import { secondsOf, type Result } from '../harness/result.js';
import { formatNumber, formatSeconds, plural } from './format.js';
import { displayName, fastestSeconds, ranked } from './ledger-pages.js';
import { ledgerSize } from './notes.js';
import type { LedgerReport } from './report.js';
import { card, element, label } from './svg.js';

const WIDTH = 860;
const MARGIN = 24;
const PLOT = { left: 196, width: 520, top: 76 };
const ROW_HEIGHT = 26;
const BAR_HEIGHT = 16;

const TITLE = 'Seconds to sum a CSV ledger: shorter is faster';

const NAME_OF_SHAPE: Readonly<Record<string, string>> = {
  plain: 'The usual ledger',
  fees: 'A Kraken ledger export',
  'crypto-com': 'A Crypto.com export',
  'ledger-live': 'A Ledger Live export',
};

/** A contestant is left out if it takes over `within` times as long as the fastest. */
export function chart(reports: readonly LedgerReport[], within = Infinity): string {
  const panels = reports.map(({ ledger, results }) => ({ ledger, bars: barsOf(results, within) }));
  const longest = Math.max(...panels.flatMap(({ bars }) => bars.map(secondsOf)));
  const { machine, versions } = reports[0]!;
  const setting = `${machine.processor}, ${plural(machine.cores, 'core')}, Node ${versions.Node}`;

  let y = PLOT.top;
  const parts = panels.flatMap(({ ledger, bars }) => {
    const name = NAME_OF_SHAPE[ledger.shape] ?? `The ${ledger.shape} shape`;
    const heading = label(
      MARGIN,
      (y += ROW_HEIGHT / 2),
      `${name}: ${ledgerSize(ledger)}`,
      'strong',
    );
    const fastest = fastestSeconds(bars);
    const rows = bars.flatMap((bar) => row(bar, (y += ROW_HEIGHT), longest, fastest));
    y += ROW_HEIGHT;
    return [heading, ...rows];
  });
  const method = `Median time of the whole process, every answer checked. ${setting}.`;
  const omitted = `Contestants that take over ${within} times as long as the fastest are not drawn.`;
  return card(TITLE, WIDTH, y + MARGIN, [
    label(MARGIN, 30, TITLE, 'title'),
    label(MARGIN, 54, method, 'quiet'),
    ...parts,
    ...(within < Infinity ? [label(MARGIN, y + 2, omitted, 'quiet')] : []),
  ]);
}

/** Each fast contestant's quickest result. */
function barsOf(results: readonly Result[], within: number): Result[] {
  const limit = within * fastestSeconds(results);
  const fast = ranked(results).filter((result) => secondsOf(result) <= limit);
  return fast.filter((result) => result === fast.find(({ name }) => name === result.name));
}

function row(result: Result, y: number, longest: number, fastest: number): string[] {
  const seconds = secondsOf(result);
  const width = (PLOT.width * seconds) / longest;
  const style = seconds === fastest ? 'strong' : '';
  const name = displayName(result) + (result.arithmetic === 'float' ? ' (floats)' : '');
  const ratio = seconds > fastest ? `, ${formatNumber(seconds / fastest, '×')}` : '';
  const bar = { x: PLOT.left, y: y - BAR_HEIGHT / 2, width, height: BAR_HEIGHT, rx: 2 };
  return [
    label(MARGIN, y, name, style),
    element('rect', { class: result.role, ...bar }),
    label(PLOT.left + width + 8, y, formatSeconds(seconds) + ratio, style),
  ];
}
