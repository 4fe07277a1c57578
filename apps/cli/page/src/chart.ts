import uPlot from 'uplot';
import { resolved } from './colors.js';
import { amountLabel, dayLabel, dayTicks, numberOfDay } from './ticks.js';

const FONT = `12px ${getComputedStyle(document.body).fontFamily}`;
const DAY_LABEL_WIDTH = 76;
const DIGIT_WIDTH = 7.5;
/** With more days than this, a dot on each would crowd the line. */
const MAX_DOTS = 12;
const OPACITY = { faint: '12%', solid: '100%' };

export interface Line {
  /** For each day; `null` is a gap. */
  readonly amounts: readonly (number | null)[];
  readonly color: string;
  readonly width: number;
  /** Of the area between the line and zero. */
  readonly fill?: keyof typeof OPACITY;
  readonly isDashed?: boolean;
  readonly isStepped?: boolean;
}

export interface ChartOptions {
  readonly days: readonly string[];
  /** Later ones are drawn over earlier ones. */
  readonly lines: readonly Line[];
  /** Is given the index of the day under the pointer, or else of the last day. */
  readonly onPoint: (index: number) => void;
}

/** Close enough to draw. What is read out is the figure itself. */
export function amountOf(figure: string | null): number | null {
  return figure === null ? null : Number(figure.replaceAll(',', ''));
}

/** A chart that fills its frame. All charts share one pointer and one zoom. */
export class Chart {
  #plot: uPlot;
  readonly #frame: HTMLElement;
  readonly #options: ChartOptions;
  readonly #resizes = new ResizeObserver(([entry]) => this.#plot.setSize(entry!.contentRect));
  readonly #darkMode = matchMedia('(prefers-color-scheme: dark)');

  constructor(frame: HTMLElement, options: ChartOptions) {
    this.#frame = frame;
    this.#options = options;
    this.#plot = plotOf(frame, options);
    this.#resizes.observe(frame);
    this.#darkMode.addEventListener('change', this.#repaint);
    options.onPoint(options.days.length - 1);
  }

  /** Draws other lines, at the same zoom. */
  setLines(lines: readonly Line[]): void {
    const { min, max } = this.#plot.scales.x!;
    this.#plot.destroy();
    this.#plot = plotOf(this.#frame, { ...this.#options, lines });
    this.#plot.setScale('x', { min: min!, max: max! });
  }

  destroy(): void {
    this.#resizes.disconnect();
    this.#darkMode.removeEventListener('change', this.#repaint);
    this.#plot.destroy();
  }

  readonly #repaint = (): void => this.#plot.redraw(false);
}

function plotOf(frame: HTMLElement, { days, lines, onPoint }: ChartOptions): uPlot {
  const xs = days.map(numberOfDay);
  const unit = unitOf(lines);
  const columns = lines.map(({ amounts }) => amounts.map((amount) => amount && amount / unit));
  const options: uPlot.Options = {
    width: frame.clientWidth,
    height: frame.clientHeight,
    padding: [14, DAY_LABEL_WIDTH / 2, 0, 0],
    legend: { show: false },
    cursor: { y: false, sync: { key: 'days' }, points: { size: 7 } },
    scales: {
      x: { time: false, range: xs.length === 1 ? [xs[0]! - 1, xs[0]! + 1] : undefined },
      y: { range: (_, least, most) => rangeWithZero(least, most) },
    },
    axes: [dayAxis(xs), amountAxis(unit)],
    series: [{}, ...lines.map(seriesOf)],
    hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? days.length - 1)] },
  };
  return new uPlot(options, [xs, ...columns], frame);
}

/** uPlot finds no ticks for amounts such as 1e-18, so it is given multiples of a power of ten. */
function unitOf(lines: readonly Line[]): number {
  const most = lines
    .flatMap(({ amounts }) => amounts)
    .reduce<number>((most, next) => Math.max(most, Math.abs(next ?? 0)), 0);
  return 10 ** Math.floor(Math.log10(most || 1));
}

/** An axis that starts elsewhere makes a small change look large. */
function rangeWithZero(least: number | null, most: number | null): uPlot.Range.MinMax {
  const [low, high] = [Math.min(least ?? 0, 0), Math.max(most ?? 0, 0)];
  return low === high ? [0, 1] : [low * 1.08, high * 1.08];
}

function seriesOf({ amounts, color, width, fill, isDashed, isStepped }: Line): uPlot.Series {
  const stroke = (): string => resolved(color);
  const has = (at: number): boolean => typeof amounts[at] === 'number';
  // An amount between two gaps has no line to show it.
  const isAlone = (at: number): boolean => !has(at - 1) && !has(at + 1);
  const hasDots = width > 0 && amounts.length <= MAX_DOTS;
  const dots = [...amounts.keys()].filter((at) => has(at) && (hasDots || isAlone(at)));
  return {
    stroke,
    width,
    fill: fill && (() => `color-mix(in srgb, ${stroke()} ${OPACITY[fill]}, transparent)`),
    dash: isDashed ? [6 * devicePixelRatio, 4 * devicePixelRatio] : undefined,
    paths: isStepped ? uPlot.paths.stepped!({ align: 1 }) : undefined,
    points: { show: false, filter: dots, size: 6, width: 1, fill: stroke },
  };
}

function dayAxis(days: number[]): uPlot.Axis {
  return {
    ...axisStyle(),
    size: 28,
    grid: { show: false },
    splits(plot, _, first, last) {
      const daysPerPixel = (last - first) / (plot.bbox.width / uPlot.pxRatio);
      const visible = days.filter((day) => day >= first && day <= last);
      return dayTicks(visible, daysPerPixel * DAY_LABEL_WIDTH);
    },
    values: (_, ticks) => ticks.map(dayLabel),
  };
}

function amountAxis(unit: number): uPlot.Axis {
  return {
    ...axisStyle(),
    // Never under half of a day's label, which may be centred on the left edge.
    size: (_, labels: string[] | null) =>
      Math.max(
        DAY_LABEL_WIDTH / 2,
        ...(labels ?? []).map(({ length }) => (length + 1) * DIGIT_WIDTH),
      ),
    space: 28,
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => amountLabel(tick * unit)),
  };
}

function axisStyle(): uPlot.Axis {
  const rule = { stroke: () => resolved('rule'), width: 1 };
  return { font: FONT, stroke: () => resolved('muted'), grid: rule, ticks: { ...rule, size: 5 } };
}
