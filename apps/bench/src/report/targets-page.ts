import type { Result } from '../harness/result.js';
import { NAME, TIMES, USAGE } from './columns.js';
import { formatNumber, MISSING, plural } from './format.js';
import { failureNotes, settingNote } from './notes.js';
import { grid, type Page } from './page.js';
import type { Figure, TargetOutcome, TargetsReport } from './report.js';

function limitText({ bound, unit }: Figure, limit: number | undefined): string {
  return limit === undefined ? MISSING : `${bound === 'at least' ? '≥' : '≤'} ${limit}${unit}`;
}

export function verdictOf({ value, bound, must, aim }: Figure): string {
  if (value === null) return 'failed';
  const meets = (limit: number): boolean =>
    bound === 'at least' ? value >= limit : value <= limit;
  if (must !== undefined && !meets(must)) return 'missed';
  if (aim === undefined || meets(aim)) return 'met';
  return must === undefined ? 'aim missed' : 'must met, aim missed';
}

function notesOn({ target, skipped, failure, results }: TargetOutcome): string[] {
  return [
    ...(skipped === undefined ? [] : [`skipped: ${skipped}`]),
    ...(failure === undefined ? [] : [`failed: ${failure}`]),
    ...failureNotes(results),
  ].map((note) => `${target}: ${note}`);
}

export function targetsPage(report: TargetsReport): Page {
  const { outcomes, rows } = report;
  const figures = outcomes.flatMap((outcome) => outcome.figures);
  const results = outcomes.flatMap(({ target, results }) =>
    results.map((result) => ({ ...result, target })),
  );
  return [
    `The plain ledger has ${plural(rows, 'row')}. Every answer was checked against the generator's totals.`,
    grid(figures, [
      { title: 'Target', isText: true, cell: ({ label }) => label },
      { title: 'Figure', cell: ({ value, unit }) => formatNumber(value ?? NaN, unit) },
      { title: 'Must', cell: (figure) => limitText(figure, figure.must) },
      { title: 'Aim', cell: (figure) => limitText(figure, figure.aim) },
      { title: 'Verdict', isText: true, cell: verdictOf },
    ]),
    ...outcomes.flatMap(notesOn),
    'The runs behind those figures:',
    grid<Result & { target: string }>(results, [
      { title: 'Race', isText: true, cell: ({ target }) => target },
      NAME,
      ...TIMES,
      ...USAGE,
    ]),
    settingNote(report),
  ];
}
