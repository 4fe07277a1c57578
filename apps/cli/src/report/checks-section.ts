/* How each ledger compares with the balances that it states itself. */
import type { CheckedBalance } from '@ledgerfold/portfolio';
import { counted, exact } from '../output/numbers.js';
import { html, type Markup } from './markup.js';
import { shortPaths } from './names.js';
import { folded, heading } from './parts.js';
import type { View } from './view.js';

const FILES_SHOWN = 5;
const BALANCES_SHOWN = 10;

/** The worst comes first. Each has its verb for one balance and for several. */
const OUTCOMES = {
  differs: ['differs', 'differ'],
  incomplete: ['lacks earlier rows', 'lack earlier rows'],
  unchecked: ['could not be checked', 'could not be checked'],
  agrees: ['agrees', 'agree'],
} as const;
type Outcome = keyof typeof OUTCOMES;
const WORST_FIRST = Object.keys(OUTCOMES) as Outcome[];

export function checksSection({ result }: View): Markup | undefined {
  const checks = result.details?.checks ?? [];
  if (checks.length === 0) return undefined;
  const names = shortPaths(checks.map(({ path }) => path));
  const files = checks.map(({ balances }, at) => ({
    name: names[at]!,
    balances: balances.toSorted((a, b) => rankOf(a) - rankOf(b)),
  }));
  const checked = files
    .filter(({ balances }) => balances.length > 0)
    .sort((a, b) => rankOf(a.balances[0]!) - rankOf(b.balances[0]!))
    .map(({ name, balances }) => checkedFile(name, balances));
  const others = files.filter(({ balances }) => balances.length === 0).map(({ name }) => name);
  return html`<section id="checks">
    ${heading('Checks')}
    <p class="hint">
      Where an export states a balance after each row, all its rows are added up and compared with
      that balance.
    </p>
    ${folded(checked, FILES_SHOWN, 'file')} ${others.length > 0 && uncheckedFiles(others)}
  </section>`;
}

function checkedFile(name: string, balances: readonly CheckedBalance[]): Markup {
  const worst = outcomeOf(balances[0]!);
  const counts = WORST_FIRST.flatMap((outcome) => {
    const { length } = balances.filter((balance) => outcomeOf(balance) === outcome);
    return length > 0
      ? `${counted(length, 'balance')} ${OUTCOMES[outcome][length > 1 ? 1 : 0]}`
      : [];
  });
  const lines = balances.map(
    (balance) =>
      html`<p class="finding ${outcomeOf(balance)}">
        <bdi>${balance.label}</bdi> ${findingOf(balance)}
      </p>`,
  );
  return html`<details class="check">
    <summary>
      <bdi class="name">${name}</bdi> <span class="finding ${worst}">${counts.join(', ')}</span>
    </summary>
    ${folded(lines, BALANCES_SHOWN, 'balance')}
  </details>`;
}

function uncheckedFiles(names: readonly string[]): Markup {
  const lines = names.map(
    (name) => html`<p class="finding unchecked"><bdi>${name}</bdi> has no running balance.</p>`,
  );
  return html`<details class="check" ${names.length <= FILES_SHOWN && 'open'}>
    <summary>
      <span class="name">${counted(names.length, 'file')}</span>
      <span class="finding unchecked">could not be checked</span>
    </summary>
    ${folded(lines, BALANCES_SHOWN, 'file')}
  </details>`;
}

/** Rows may agree with their export and still not be the account's whole history. */
function outcomeOf({ verdict, missingOpening, isDiscontinuous }: CheckedBalance): Outcome {
  return verdict !== 'differs' && (missingOpening || isDiscontinuous) ? 'incomplete' : verdict;
}

function rankOf(balance: CheckedBalance): number {
  return WORST_FIRST.indexOf(outcomeOf(balance));
}

function findingOf(balance: CheckedBalance): string {
  const { line, missingOpening, isDiscontinuous } = balance;
  const sentences = [
    comparisonOf(balance),
    line && `Line ${line} is the first that is off.`,
    missingOpening && `It opens at ${exact(missingOpening)}, which is not counted.`,
    isDiscontinuous && 'It does not start where the previous export leaves off.',
  ];
  return sentences.filter(Boolean).join(' ');
}

function comparisonOf({ verdict, closing, gap }: CheckedBalance): string {
  if (verdict === 'unchecked' || !closing) return 'has no first and last balance in order of time.';
  if (!gap) return `agrees with the export's balance of ${exact(closing)}.`;
  const size = gap.sign < 0 ? `${exact(gap.negated())} more` : `${exact(gap)} less`;
  return `comes to ${size} than the export's balance of ${exact(closing)}.`;
}
