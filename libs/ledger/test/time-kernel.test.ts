import { createLedger, planLedger, recogniseLedger } from '@ledgerfold/ledger';
import { postingsOf } from '@ledgerfold/core';
import { findTable } from '@ledgerfold/dialect';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { expect } from 'chai';
import fc from 'fast-check';
import { ledgerWith } from './support.js';

/** The time or the fault of each row, and how many rows a kernel left to the general code. */
async function readWith(createParser, text, options) {
  const bytes = Buffer.from(text);
  const table = findTable({ bytes, isWhole: true }, { recognise: recogniseLedger({}) });
  const sample = () => [...table.sample()].slice(0, options.sampled);
  const { plan } = planLedger({ ...table, sample }, options);
  const [rows] = createParser(table.dialect, { compileAfter: 0 }).parse(
    bytes.subarray(table.start.offset),
    table.start.line,
  );
  const rejects = [];
  const ledger = await createLedger(plan, { onReject: (fault) => rejects.push(fault) });
  const batch = ledger.read(rows);
  const times = Object.fromEntries(
    [...postingsOf(batch)].map(({ amount, time }) => [amount, time]),
  );
  return { times, rejects, declined: batch.loose.length };
}

/** Each row has its own amount, by which its time is found again. */
function ledgerOf(times) {
  let row = 0;
  return ledgerWith('time', times).replace(/,1$/gm, () => `,${++row}`);
}

const inZone = (locale, style, timeZone = 'UTC') =>
  new Intl.DateTimeFormat(locale, { ...style, timeZone }).format;
const FULL = { dateStyle: 'full', timeStyle: 'medium' };
const LONG = { dateStyle: 'long', timeStyle: 'long' };
const SHORT = { dateStyle: 'short', timeStyle: 'short' };
const iso = (time) => new Date(time).toISOString().slice(0, 19).replace('T', ' ');
const rearranged = (order) => (time) =>
  new Date(time).toUTCString().replace(/(\w+), (\d+) (\w+) (\d\d(\d\d)) (\S+) GMT/, order);

const LENIENT = { ignoresTimes: true };
const FORMS = {
  JavaScript: [rearranged('$1 $3 $2 $4 $6 GMT+0100 (heure normale d’Europe centrale)')],
  date: [rearranged('$1 $3 $2 $6 EST $4')],
  git: [rearranged('$1 $3 $2 $6 $4 -0330')],
  Excel: [rearranged('$2-$3-$5'), { dateFormat: 'DD-MMM-YY', timeZone: 'Europe/Berlin' }],
  ordinals: [rearranged('$3. $2th, $4 at $6')],
  Spanish: [inZone('es-CO', FULL), { timeZone: 'America/Santiago' }],
  Hungarian: [inZone('hu', SHORT)],
  Polish: [inZone('pl', FULL), { dateFormat: 'polish' }],
  Danish: [inZone('da', FULL)],
  Canadian: [inZone('fr-CA', LONG)],
  Greek: [inZone('el', LONG)],
  'New York': [inZone('en-US', LONG, 'America/New_York')],
  'CET all year': [(time) => `${iso(time)} CET`, { timeZone: 'Europe/Berlin' }],
  MSK: [(time) => `${iso(time)} MSK`],
  'IST with --tz': [(time) => `${iso(time)} IST`, { timeZone: 'Asia/Kolkata' }],
  'IST, not needed': [(time) => `${iso(time)} IST`, LENIENT],
  'CET, not needed': [(time) => `${iso(time)} CET`, LENIENT],
  'Bitfinex, not needed': [(time) => iso(time).slice(2), { ...LENIENT, sampled: 0 }],
  'American, not needed': [inZone('en-US', SHORT), { ...LENIENT, sampled: 0 }],
  'British, not needed': [inZone('en-GB', SHORT), { ...LENIENT, sampled: 0 }],
  'Croatian, not needed': [inZone('hr', LONG), { ...LENIENT, sampled: 0 }],
};
const PARTLY_DECLINED = {
  'CET without --tz': [(time) => `${iso(time)} CET`],
  'the other order, not needed': [inZone('en-US', SHORT), LENIENT, ['25/12/20', '26/12/20']],
  'digits, not needed': [(time) => iso(time).replace(/\D/g, ''), LENIENT, ['20200409']],
};

describe('a kernel', () => {
  const instant = fc.noBias(fc.integer({ min: 1_280_000_000, max: 1_430_000_000 }));
  const change = fc.noBias(fc.tuple(fc.nat(), fc.nat(9)));
  const withOtherDigit = (text, [nth, digit]) => {
    const places = [...text.matchAll(/\d/g)];
    const { index } = places[nth % places.length];
    return text.slice(0, index) + digit + text.slice(index + 1);
  };

  const cases = Object.entries({ ...FORMS, ...PARTLY_DECLINED });
  for (const [seed, [name, [format, options = {}, first]]] of cases.entries()) {
    const times = fc.sample(instant, { seed, numRuns: 600 }).map((time) => format(time * 1000));

    it(`agrees with the general code on real and damaged times: ${name}`, async () => {
      const changes = fc.sample(change, { seed, numRuns: times.length });
      const damaged = times.map((time, nth) => withOtherDigit(time, changes[nth]));
      const text = ledgerOf([
        ...(first ?? []),
        ...times.flatMap((time, nth) => [time, damaged[nth]]),
      ]);
      const reading = { sampled: first?.length ?? 1, ...options };
      const { declined, ...kernel } = await readWith(createSimdParser, text, reading);
      expect(await readWith(createBufferParser, text, reading)).to.deep.include(kernel);
      expect(Object.keys(kernel.times).length - declined).to.be.above(times.length / 4);
    });

    if (!(name in FORMS)) continue;
    it(`takes the real ones: ${name}`, async () => {
      const { declined, rejects } = await readWith(createSimdParser, ledgerOf(times), options);
      expect(rejects).to.eql([]);
      // A leap day is real in only some years, so it is left to the general code when the year counts.
      expect(declined).to.be.at.most(options.sampled === 0 ? 3 : 0);
    });
  }
});
