/* The script of the HTML report. It fills the frames that `src/report` wrote. */
import type { PageData } from '../../src/report/page-data.js';
import { showBalances } from './balances.js';
import { showAccounts, showHoldings } from './holdings.js';
import { showValue } from './value.js';

const data = JSON.parse(document.getElementById('data')!.textContent) as PageData;
const views = {
  value: showValue,
  holdings: showHoldings,
  accounts: showAccounts,
  balances: showBalances,
};

for (const [id, show] of Object.entries(views)) {
  const section = document.getElementById(id);
  if (section) show(section, data);
}
