import type { Family } from '../family.js';

export const KRAKEN_LEDGER: Family = {
  name: 'Kraken ledger',
  platform: 'Kraken',
  layouts: [
    {
      version: 1,
      name: 'Kraken ledger',
      identifiedBy: ['txid', 'refid', 'asset'],
      time: { column: 'time', zone: 'UTC' },
      postings: [{ token: 'asset', amount: 'amount', direction: 'signed', fee: 'fee' }],
      // A pending entry has no balance, and appears again once it is settled.
      leaveOut: [{ column: 'balance', is: [''] }],
      // These mark staked and held forms of a coin. The numbers are bonding periods in days.
      // prettier-ignore
      suffixes: [
    '.S', '.M', '.P', '.F', '.HOLD',
    '03.S', '04.S', '05.S', '06.S', '07.S', '08.S', '09.S', '10.S', '11.S', '12.S', '13.S',
    '14.S', '15.S', '16.S', '17.S', '18.S', '19.S', '20.S', '21.S', '22.S', '23.S', '24.S',
    '25.S', '26.S', '27.S', '28.S',
  ],
      // These are listed, since stripping a leading X or Z would break XTZ and ZRX.
      aliases: {
        XXBT: 'BTC',
        XBT: 'BTC',
        XXDG: 'DOGE',
        XDG: 'DOGE',
        XETH: 'ETH',
        XETC: 'ETC',
        XLTC: 'LTC',
        XMLN: 'MLN',
        XREP: 'REP',
        XXLM: 'XLM',
        XXMR: 'XMR',
        XXRP: 'XRP',
        XZEC: 'ZEC',
        ZEUR: 'EUR',
        ZUSD: 'USD',
        ZGBP: 'GBP',
        ZCAD: 'CAD',
        ZJPY: 'JPY',
        ZAUD: 'AUD',
      },
    },
  ],
};
