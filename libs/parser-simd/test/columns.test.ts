import { Decimal } from '@ledgerfold/core';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

const DECLINED = 'declined';
const EPOCHS = Object.assign([], { 9: 3, 10: 3, 13: 0, 16: -3 });
const parser = createSimdParser({ delimiter: ';' });

/** What `decode` makes of each field, when it is the second of two. */
function decoded(fields, decode) {
  const [rows] = parser.parse(Buffer.from(fields.map((field) => `x;${field}\n`).join('')), 1);
  const columns = rows.columns(2);
  const valueAt = decode(columns);
  const declined = new Set(columns.declined());
  return fields.map((_, row) => (declined.has(row) ? DECLINED : valueAt(row)));
}

const times = (fields, form) =>
  decoded(fields, (columns) => {
    const { values } = columns.times(1, { epochExponents: EPOCHS, dateOrder: 'ymd', ...form });
    return (row) => values[row];
  });

const amounts = (fields, mark) =>
  decoded(fields, (columns) => {
    const limbs = columns.amounts(1, mark);
    return (row) =>
      String(
        limbs.reduce(
          (sum, { scale, values }) => sum.plus(new Decimal(BigInt(values[row]), scale)),
          Decimal.ZERO,
        ),
      );
  });

function expectAll(decode, cases) {
  expect(decode(Object.keys(cases))).to.deep.equal(Object.values(cases));
}

function expectDeclined(decode, fields) {
  expect(decode(fields)).to.deep.equal(fields.map(() => DECLINED));
}

describe('SIMD times', () => {
  it('takes each unit, in one block', () => {
    expectAll(times, {
      '"1571967208"': 1571967208000,
      '971967208': 971967208000,
      '1571967208123': 1571967208123,
      '9999999999999999': 9999999999999,
      '1571967208123000': 1571967208123,
      '1571967208.1239': 1571967208123,
    });
  });

  it('takes ISO 8601 in its many forms', () => {
    const noon = Date.UTC(2020, 1, 29, 12);
    expectAll(times, {
      '2020-02-29': Date.UTC(2020, 1, 29),
      '2020-02-29 12:00': noon,
      '2020-02-29T12:00:01.5Z': noon + 1500,
      '2020-02-29 12:00:00 UTC': noon,
      '2020-02-29T06:30:00-05:30': noon,
    });
  });

  it('agrees with Date on any instant', () => {
    const date = fc.date({
      min: new Date('1000-01-01'),
      max: new Date('9999-12-31'),
      noInvalidDate: true,
    });
    const property = fc.property(
      fc.array(date, { minLength: 1, maxLength: 200, size: 'max' }),
      (dates) => {
        expect(times(dates.map((date) => date.toISOString()))).to.deep.equal(dates.map(Number));
      },
    );
    fc.assert(property, SEEDED);
  });

  it('reads a date after its like just as it reads it alone', () => {
    const examples = {
      ymd: [
        '2020-02-28',
        '2020-01-31 23:59',
        '2019-12-01T09:50:50Z',
        '2020-02-19T19:00:01.123456+01:30',
        '2020-02-19 10:00:01.12 UTC',
      ],
      dmy: ['28.02.2020', '30/01/2020 20:59:59.5'],
      mdy: ['01-31-2020T14:00-11:00'],
    };
    for (const [dateOrder, texts] of Object.entries(examples)) {
      const form = { dateOrder, fromWallClock: (time) => time - 1 };
      for (const text of texts) {
        const changed = [...text, ''].flatMap((_, at) =>
          [...'0123469:/T', ''].map((other) => text.slice(0, at) + other + text.slice(at + 1)),
        );
        const alone = changed.map((field) => times([field], form)[0]);
        const after = times(
          changed.flatMap((field) => [text, field]),
          form,
        );
        expect(after.filter((_, row) => row % 2 === 1)).to.deep.equal(alone);
      }
    }
  });

  it('bounds the times of dates and epochs alike', () => {
    const text = '2001-01-02\n2001-01-01\n1571967208\nnone\n2031-01-01\n2031-01-03\n1000000000.5\n';
    const columns = parser.parse(Buffer.from(text), 1)[0].columns(1);
    expect(columns.times(0, { epochExponents: EPOCHS, dateOrder: 'ymd' })).to.include({
      earliest: Date.UTC(2001, 0, 1),
      latest: Date.UTC(2031, 0, 3),
    });
  });

  it('follows the order of day and month that it is given', () => {
    expect(times(['09.04.2020'], { dateOrder: 'dmy' })).to.deep.equal([Date.UTC(2020, 3, 9)]);
    expect(times(['09/04/2020'], { dateOrder: 'mdy' })).to.deep.equal([Date.UTC(2020, 8, 4)]);
  });

  it('applies a zone to the times that name none', () => {
    const fields = ['1970-01-01 02:00', '1970-01-01 02:00Z', '1000000000'];
    expect(times(fields, { fromWallClock: (time) => time - 3_600_000 })).to.deep.equal([
      3_600_000, 7_200_000, 1e12,
    ]);
  });

  it('declines what is no time, or has no unit', () => {
    expectDeclined(times, [
      '',
      '12345678901',
      '157196720x',
      '1571967208.',
      '1.57E+09',
      '2019-02-29',
      '1900-02-29',
      '2020-04-31',
      '2020-13-01',
      '2020-01-01T24:00',
      '2020-01-01T00:00:60',
      '2020-01-01T00:00+24:00',
      '2020-01/01',
      '1'.repeat(17),
    ]);
  });
});

describe('SIMD amounts', () => {
  it('takes any count of digits up to 22 and 23, exactly', () => {
    const fields = [];
    for (let wholes = 0; wholes <= 22; wholes++) {
      for (let decimals = wholes ? 0 : 1; decimals <= 23; decimals++) {
        fields.push(
          `${['', '-', '+'][decimals % 3]}${'9876543210987654321098'.slice(0, wholes)}.${'12345678912345678912345'.slice(0, decimals)}`,
        );
      }
      if (wholes > 0) fields.push('9'.repeat(wholes));
    }
    expect(amounts(fields, '.')).to.deep.equal(fields.map((field) => String(Decimal.from(field))));
  });

  it('takes short amounts, and declines what is none, after a long one', () => {
    const long = '1.000000000000000001';
    expect(amounts([long, '5', '.5', '5.', '.', '', '1.2.3', 'x'], '.')).to.deep.equal([
      long,
      '5',
      '0.5',
      '5',
      ...Array(4).fill(DECLINED),
    ]);
  });

  it('takes the mark that it is given, and no other', () => {
    expect(amounts(['1,5', '1.5'], ',')).to.deep.equal(['1.5', DECLINED]);
    expect(amounts(['15', '1.5', '1\x005', '123456789\x005'])).to.deep.equal([
      '15',
      DECLINED,
      DECLINED,
      DECLINED,
    ]);
  });

  it('declines all else', () => {
    expectDeclined(
      (fields) => amounts(fields, '.'),
      [
        '',
        '.',
        '-',
        '--1',
        '1.2.3',
        '1e5',
        '1 000',
        'n/a',
        '1:',
        '1/',
        '"1""5"',
        '1'.repeat(23),
        `0.${'1'.repeat(24)}`,
        '1'.repeat(90),
        `x${'1'.repeat(21)}`,
        `0.${'1'.repeat(22)}x`,
      ],
    );
  });
});

describe('SIMD codes', () => {
  const codes = (fields, encode) =>
    decoded(fields, (columns) => {
      const values = columns.codes(1, encode);
      return (row) => values[row];
    });

  it('asks once for each spelling, and declines on 0', () => {
    const asked = [];
    const encode = (text) => (text === 'no' ? 0 : asked.push(text));
    expect(codes(['a', '"b;c"', 'a', 'no', '', '"b;c"'], encode)).to.deep.equal([
      1,
      2,
      1,
      DECLINED,
      3,
      2,
    ]);
    expect(asked).to.deep.equal(['a', 'b;c', '']);
  });

  it('tells apart spellings that differ in their length or their last byte', () => {
    const fields = Array.from({ length: 50 }, (_, length) =>
      ['', '\0', 'b'].map((end) => 'a'.repeat(length) + end),
    ).flat();
    const encode = (text) => fields.indexOf(text) + 1;
    expect(codes([...fields, ...fields], encode)).to.deep.equal([...fields, ...fields].map(encode));
  });

  it('stays right with more spellings than it can remember', () => {
    const encode = (text) => parseInt(text);
    for (let block = 0; block < 20; block++) {
      const numbers = Array.from({ length: 4000 }, (_, row) => 1 + ((block * 4000 + row) % 50_000));
      expect(codes(numbers, encode).join()).to.equal(numbers.join());
    }
  });
});
