import type { Family } from '../family.js';
import type { Token } from '../layout.js';

const DONE = ['Completed', 'Distributed'];
const NOT_DONE = ['Cancel*', 'Pending', 'Failed', 'Rejected'];

/** Both amounts have the fee inside. The `Timezone` column gives each row's zone. */
function history(paid: string, paidIn: Token): Family['layouts'][number] {
  return {
    version: 2,
    name: 'Bitvavo',
    identifiedBy: ['Timezone', 'Currency', 'Amount', paid],
    time: { column: 'Date', clockColumn: 'Time' },
    decimalMark: '.',
    id: 'Transaction ID',
    postings: [
      { token: 'Currency', amount: 'Amount', direction: 'signed' },
      { token: paidIn, amount: paid, direction: 'signed', optional: true },
    ],
    leaveOut: [{ column: 'Status', isNot: DONE }],
    warnings: [
      {
        when: [{ column: 'Status', isNot: [...DONE, ...NOT_DONE] }],
        text: 'this row is left out, as its status is neither Completed nor Distributed',
      },
    ],
  };
}

export const BITVAVO: Family = {
  name: 'Bitvavo',
  platform: 'Bitvavo',
  layouts: [
    history('Received / Paid Amount', 'Received / Paid Currency'),
    history('EUR received / paid', { is: 'EUR' }),
  ],
  hasShortRows: true,
};
