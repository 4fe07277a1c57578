import { existsSync, readdirSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import iconv from 'iconv-lite';
import { openCsv } from '@ledgerfold/source';
import { directory, failureOf, fileOf, newPath, readAll, zipOf } from './support.js';

const HEADER = 'time,note\n';
const ROWS = Array.from({ length: 6000 }, (_, row) => `${row},${'é€😀'.repeat(25)}\n`).join('');
const CSV = HEADER + ROWS;
const GZIP = gzipSync(CSV);

describe('openCsv', () => {
  it("warns of a zip's other members, but not of the system's own", async () => {
    const warningsOf = async (others) =>
      (await readAll(fileOf(await zipOf({ '2020.csv': HEADER, ...others })))).warnings;
    expect(await warningsOf({ 'a/': '', '.DS_Store': 'x' })).to.eql([]);
    expect((await warningsOf({ '2021.txt': HEADER })).join()).to.contain('and not "2021.txt"');
  });

  it('warns of an encoding that is forced on UTF-8', async () => {
    const warningsOf = async (bytes) =>
      (await readAll(fileOf(bytes), { encoding: 'windows-1252' })).warnings.join();
    expect(await warningsOf(CSV)).to.contain('looks like UTF-8');
    expect(await warningsOf(Buffer.from(`${HEADER}1,café\n`, 'latin1'))).to.equal('');
    expect(await warningsOf(HEADER)).to.equal('');
  });

  it('gives a plain file as a range that starts after the header', async () => {
    const path = fileOf('\ufeff"time",note\r\n1,x\r\n');
    const input = await readAll(path);
    expect(input).to.deep.include({
      name: path,
      header: ['time', 'note'],
      firstLine: 2,
      detected: [],
    });
    expect(input.data.range).to.eql({ start: 16, end: 21 });
  });

  const utf16 = Buffer.from(`\ufeff${CSV}`, 'utf16le');
  const bytes = Buffer.from(CSV);
  const forms = [
    ['gzip', () => GZIP, ['gzip']],
    [
      'gzip of two members',
      () =>
        Buffer.concat([bytes.subarray(0, 99), bytes.subarray(99)].map((part) => gzipSync(part))),
      ['gzip'],
    ],
    ['gzip padded with zeros', () => Buffer.concat([GZIP, Buffer.alloc(600_000)]), ['gzip']],
    ['gzip of UTF-16', () => gzipSync(utf16), ['gzip', 'UTF-16 LE']],
    ['UTF-16 BE', () => Buffer.from(utf16).swap16(), ['UTF-16 BE']],
    [
      'a zip with clutter',
      () => zipOf({ 'a/': '', '__MACOSX/a/._b.csv': 'x', 'a/b.csv': CSV, 'README.txt': 'x' }),
      ['zip'],
    ],
    ['a zip without compression', () => zipOf({ ledger: CSV }, { compress: false }), ['zip']],
    ['ZIP64', () => zipOf({ 'b.csv': CSV }, { forceZip64Format: true }), ['zip']],
  ];
  for (const [name, make, detected] of forms) {
    it(`reads ${name} as it reads the plain file`, async () => {
      const input = await readAll(fileOf(await make()), { bufferSize: 50_001 });
      expect(input).to.deep.include({ header: ['time', 'note'], firstLine: 2, detected });
      expect(input.text === ROWS).to.equal(true);
      expect(input.data.bytesRead()).to.equal(input.data.size);
      const plain = await readAll(fileOf(CSV));
      expect([...input.sample()].at(-1)).to.eql([...plain.sample()].at(-1));
    });
  }

  it('decodes a given encoding, unless a byte-order mark names another', async () => {
    const options = { encoding: 'windows-1252' };
    expect((await readAll(fileOf(iconv.encode('a\n€é', 'cp1252')), options)).text).to.equal('€é');
    expect((await readAll(fileOf('\ufeffa\n€é'), options)).text).to.equal('€é');
  });

  it('takes a header that is longer than the sample', async () => {
    expect((await readAll(fileOf(`a,${'b'.repeat(1_100_000)}\n1,2`))).text).to.equal('1,2');
  });

  const flipped = (buffer, at) => buffer.map((byte, index) => (index === at ? byte ^ 1 : byte));
  const zipWith = async (offset, value) => {
    const zip = await zipOf({ 'a.csv': HEADER });
    zip[zip.indexOf('PK\x01\x02') + offset] = value;
    return zip;
  };
  const failures = [
    ['an empty file', () => '', 'FILE_EMPTY', 'empty'],
    ['a byte-order mark alone', () => '\ufeff', 'FILE_EMPTY', 'empty'],
    ['a gzip of nothing', () => gzipSync(''), 'FILE_EMPTY', 'empty'],
    ['a cut-off gzip', () => GZIP.subarray(0, -4), 'FILE_DAMAGED', 'cut off'],
    ['a gzip with a wrong checksum', () => flipped(GZIP, GZIP.length - 6), 'FILE_DAMAGED', 'check'],
    [
      'a gzip member after padding',
      () => Buffer.concat([GZIP, Buffer.alloc(9), GZIP]),
      'FILE_DAMAGED',
      'after its end',
    ],
    [
      'a gzip of one endless line',
      () => Buffer.concat(Array(2000).fill(gzipSync('x'.repeat(2 ** 20)))),
      'LIMIT_RECORD_SIZE',
      '16 MiB',
    ],
    [
      'a cut-off zip',
      async () => (await zipOf({ 'a.csv': CSV })).subarray(0, -30),
      'FILE_DAMAGED',
      'cut off',
    ],
    [
      'a zip with a changed byte',
      async () => flipped(await zipOf({ 'a.csv': CSV }, { compress: false }), 500),
      'FILE_DAMAGED',
      'checksum',
    ],
    [
      'a zip of two CSVs',
      () => zipOf({ 'a.csv': HEADER, 'b.CSV': HEADER }),
      'FILE_ZIP_CONTENTS',
      '"b.CSV"',
    ],
    ['an empty zip', () => zipOf({}), 'FILE_ZIP_CONTENTS', 'no file'],
    ['a zip with a password', () => zipWith(8, 1), 'FILE_ZIP_UNSUPPORTED', 'password'],
    ['a zip of another method', () => zipWith(10, 12), 'FILE_ZIP_UNSUPPORTED', 'method 12'],
    [
      'xlsx',
      () => zipOf({ '[Content_Types].xml': '', 'xl/workbook.xml': '' }),
      'FILE_NOT_CSV',
      'xlsx',
    ],
    ['xls', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'FILE_NOT_CSV', 'xls'],
    ['xz', () => Buffer.from('fd377a585a00', 'hex'), 'FILE_NOT_CSV', 'xz'],
    ['tar.gz', () => gzipSync(`${'a.csv'.padEnd(257, '\0')}ustar\0`), 'FILE_NOT_CSV', 'tar'],
    ['a web page', () => '<!DOCTYPE html>\n<p>Sign in', 'FILE_NOT_CSV', 'HTML'],
    ['binary data', () => Buffer.alloc(100), 'FILE_NOT_CSV', 'binary'],
  ];
  for (const [name, make, code, words] of failures) {
    it(`names ${name}`, async () => {
      const path = fileOf(await make());
      const { fault } = await failureOf(readAll(path));
      expect(fault).to.include({ code, file: path });
      expect(fault.reason).to.contain(words);
    });
  }

  it('names a missing file, a directory and an unknown encoding', async () => {
    expect((await failureOf(openCsv(newPath()))).code).to.equal('FILE_NOT_FOUND');
    expect((await failureOf(openCsv(directory))).code).to.equal('FILE_IS_DIRECTORY');
    const unknown = await failureOf(openCsv(fileOf(CSV), { encoding: 'klingon' }));
    expect(unknown.code).to.equal('USAGE_ENCODING');
  });

  it("throws an abort's reason, and never ends as if the data were whole", async () => {
    for (const stored of [utf16, GZIP, await zipOf({ 'a.csv': CSV })]) {
      const controller = new AbortController();
      const { data } = await openCsv(fileOf(stored), { signal: controller.signal });
      const read = async () => {
        for await (const chunk of data.chunks) controller.abort(`after ${chunk.length}`);
      };
      expect(await failureOf(read())).to.equal(controller.signal.reason);
    }
  });

  it('leaves no file open, however little was read', async function () {
    if (!existsSync('/dev/fd')) this.skip();
    const noise = Array.from({ length: 200_000 }, (_, row) => `${Math.sin(row)},x\n`).join('');
    const forms = [noise, utf16, gzipSync(noise), await zipOf({ 'a.csv': noise })];
    const openFiles = () => readdirSync('/dev/fd').length;
    const before = openFiles();
    for (const stored of forms) await (await openCsv(fileOf(stored))).close();
    while (openFiles() > before && !this.test.timedOut) await delay(10);
    expect(openFiles()).to.be.at.most(before);
  });
});
