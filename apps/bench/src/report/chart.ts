// Times span three orders of magnitude, so the axis is logarithmic. That calls for dots: on such an
// axis the length of a bar means nothing.
import { secondsOf, type Result } from '../harness/result.js';
import { formatNumber, formatSeconds, MISSING, plural } from './format.js';
import { displayName, fastestSeconds, ranked } from './ledger-pages.js';
import { ledgerSize } from './notes.js';
import type { LedgerReport } from './report.js';
import { card, element, label } from './svg.js';

const WIDTH = 860;
const MARGIN = 24;
const PLOT = { left: 196, right: 600, top: 100 };
const ROW_HEIGHT = 27;
/** The right edges of the columns of figures. */
const COLUMNS = { fewest: 682, most: 760, ratio: WIDTH - MARGIN };

type Scale = (seconds: number) => number;

/** A contestant: its quickest result, and those with the fewest and the most workers in the race. */
interface Row {
  readonly best: Result;
  readonly fewest?: Result;
  readonly most?: Result;
}

export function chart({ ledger, results, machine, versions }: LedgerReport): string {
  const counts = results.filter(({ role }) => role !== 'floor').map(({ workers }) => workers);
  const workers = { fewest: Math.min(...counts), most: Math.max(...counts) };
  const rows = rowsOf(results, workers);
  const bottom = PLOT.top + rows.length * ROW_HEIGHT;
  const { scale, ticks } = logAxis(results.map(secondsOf).filter(Number.isFinite));
  const fastest = fastestSeconds(results);
  const title = `Token balances from a CSV ledger: ${ledgerSize(ledger)}`;
  const setting = `${machine.processor}, ${plural(machine.cores, 'core')}, Node ${versions.Node}`;

  return card(title, WIDTH, bottom + 70, [
    label(MARGIN, 30, title, 'title'),
    label(
      MARGIN,
      54,
      `Median time of the whole process, every answer checked. ${setting}.`,
      'quiet',
    ),
    ...headings(workers),
    ...rows.map((_, index) => (index % 2 === 0 ? band(index) : '')).filter(Boolean),
    ...ticks.flatMap((tick) => gridLine(scale(tick), bottom, `${tick} s`)),
    ...rows.flatMap((row, index) => {
      const y = PLOT.top + (index + 0.5) * ROW_HEIGHT;
      return [marks(row, y, scale), ...figures(row, y, fastest)];
    }),
    ...legend(results, bottom + 48),
  ]);
}

function rowsOf(results: readonly Result[], workers: { fewest: number; most: number }): Row[] {
  const sorted = ranked(results);
  return [...new Set(sorted.map(({ name }) => name))].map((name) => {
    const own = sorted.filter((result) => result.name === name);
    const most = own.find((result) => result.workers === workers.most);
    const fewest = own.find((result) => result !== most && result.workers <= workers.fewest);
    return { best: own[0]!, fewest, most };
  });
}

/** Ticks at 1 and 3 times the powers of ten, from below the least time to above the greatest. */
function logAxis(times: readonly number[]): { scale: Scale; ticks: number[] } {
  const steps = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000];
  const known = times.length > 0 ? times : [1];
  const low = steps.findLast((step) => step < Math.min(...known)) ?? steps[0]!;
  const high = steps.find((step) => step > Math.max(...known)) ?? steps.at(-1)!;
  return {
    ticks: steps.filter((step) => step >= low && step <= high),
    scale: (seconds) =>
      PLOT.left + ((PLOT.right - PLOT.left) * Math.log(seconds / low)) / Math.log(high / low),
  };
}

function mark(kind: 'dot' | 'ring', cx: number, cy: number, colour = ''): string {
  return element('circle', { class: `${kind} ${colour}`.trim(), cx, cy, r: 4.5 });
}

function headings({ fewest, most }: { fewest: number; most: number }): string[] {
  const y = PLOT.top - 14;
  const heading = (kind: 'dot' | 'ring', x: number, count: number): string[] => {
    const text = plural(count, 'worker');
    return [mark(kind, x - 5.8 * text.length - 10, y, 'key'), label(x, y, text, 'quiet end')];
  };
  return [
    label(PLOT.left, y, '← faster (logarithmic scale)', 'quiet'),
    ...(fewest < most ? heading('ring', COLUMNS.fewest, fewest) : []),
    ...heading('dot', COLUMNS.most, most),
    label(COLUMNS.ratio, y, 'to fastest', 'quiet end'),
  ];
}

function band(index: number): string {
  const y = PLOT.top + index * ROW_HEIGHT;
  return element('rect', { class: 'band', x: 12, y, width: WIDTH - 24, height: ROW_HEIGHT, rx: 4 });
}

function gridLine(x: number, bottom: number, text: string): string[] {
  return [
    element('line', { class: 'rule', x1: x, x2: x, y1: PLOT.top, y2: bottom + 4 }),
    label(x, bottom + 15, text, 'quiet middle'),
  ];
}

function marks({ best, fewest, most }: Row, y: number, scale: Scale): string {
  const ring = scale(secondsOf(fewest));
  const dot = scale(secondsOf(most));
  const parts = [
    ring && dot ? element('line', { class: 'span', x1: ring, x2: dot, y1: y, y2: y }) : '',
    ring ? mark('ring', ring, y) : '',
    dot ? mark('dot', dot, y) : '',
  ];
  return element('g', { class: best.role }, parts.join(''));
}

function figures({ best, fewest, most }: Row, y: number, fastest: number): string[] {
  const isFloor = best.role === 'floor';
  const style = !isFloor && secondsOf(best) === fastest ? 'strong' : '';
  const time = (result?: Result): string =>
    result?.failure === undefined ? formatSeconds(secondsOf(result)) : 'failed';
  const ratio = isFloor ? MISSING : formatNumber(secondsOf(best) / fastest, '×');
  return [
    label(MARGIN, y, displayName(best) + (best.arithmetic === 'float' ? ' (floats)' : ''), style),
    label(COLUMNS.fewest, y, time(fewest), `end ${style}`),
    label(COLUMNS.most, y, time(most), `end ${style}`),
    label(COLUMNS.ratio, y, ratio, `end ${style}`),
  ];
}

function legend(results: readonly Result[], y: number): string[] {
  const keys = [
    ['product', 'ledgerfold, by --parser: every row validated'],
    ['peer', 'another tool: sums alone'],
    ['floor', 'reading the file, and nothing else'],
  ] as const;
  let x = MARGIN + 5;
  return keys
    .filter(([role]) => results.some((result) => result.role === role))
    .flatMap(([role, text]) => {
      const parts = [mark('dot', x, y, role), label(x + 12, y, text, 'quiet')];
      x += 5.6 * text.length + 44;
      return parts;
    });
}
