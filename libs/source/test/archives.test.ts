import { getEventListeners } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { crc32, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { openTables } from '@ledgerfold/source';
import { failureOf, fileOf, readAll, zipOf } from './support.js';
import { csv, faultOf, folderOf, tablesIn, tablesOf, tarOf } from './tables-support.js';

const NOISE = Array.from({ length: 150_000 }, (_, row) => `${row},${Math.sin(row)}\n`).join('');

/** A zstd frame of one stored block. Its window is 2 to the power of `windowLog`. */
function zstdOf(content, windowLog = 17) {
  const bytes = Buffer.from(content);
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3, 0, 0, 0]);
  header.writeUIntLE((bytes.length << 3) | 1, 6, 3);
  return Buffer.concat([header, bytes]);
}

describe('openTables on a zip', () => {
  it('reads every table in sorted order, and names the rest', async () => {
    const zip = await zipOf({
      'b/2021.csv': csv('b'),
      'a.txt': csv('a'),
      'c.csv.gz': gzipSync(csv('c')),
      'd.zip': await zipOf({ 'e.tsv': 'id\tvalue\n1\te\n', 'f.csv': csv('f') }),
      'README.md': csv('an example'),
      'empty.csv': '',
      '.old/g.csv': csv('g'),
      '__MACOSX/b/._2021.csv': 'x',
      'b/': '',
    });
    expect(await tablesOf('x.zip', zip)).to.deep.include({
      tables: [
        ['x.zip/a.txt', '1,a\n'],
        ['x.zip/b/2021.csv', '1,b\n'],
        ['x.zip/c.csv.gz', '1,c\n'],
        ['x.zip/d.zip/e.tsv', '1\te\n'],
        ['x.zip/d.zip/f.csv', '1,f\n'],
      ],
      warnings: [
        'passed over "x.zip/.old/g.csv" (hidden)',
        'passed over "x.zip/README.md" (a document, an image or the like)',
        'passed over "x.zip/empty.csv" (empty)',
      ],
    });
  });

  it('takes the only member of a named zip as named, whatever it is called', async () => {
    const zip = await zipOf({ 'ledger.bak': 'id\n1\n' });
    expect((await tablesOf('x.zip', zip)).tables).to.eql([['x.zip/ledger.bak', '1\n']]);
  });

  it('fails on a CSV that cannot be read, even in an archive that might have been anything', async () => {
    const zip = await zipOf({ 'a.csv': csv('a'), 'b.csv': '%PDF-1.7' });
    expect(await faultOf(tablesIn(folderOf({ download: zip })))).to.include({
      code: 'FILE_NOT_CSV',
      file: 'download/b.csv',
    });
  });

  it('reads all of a member that is larger than it claims', async () => {
    const rows = '1,a\n'.repeat(100_000);
    const zip = await zipOf({ 'a.csv': `id,value\n${rows}` });
    const uncompressedSize = zip.lastIndexOf('PK\x01\x02') + 24;
    zip.writeUInt32LE(10, uncompressedSize);
    expect((await tablesOf('a.zip', zip)).tables).to.eql([['a.zip/a.csv', rows]]);
  });

  it('does not look into a document that is a zip', async () => {
    const slides = await zipOf({ 'ppt/presentation.xml': '', 'ppt/chart.csv': csv('chart') });
    const { names, warnings } = await tablesIn(folderOf({ 'a.csv': csv('a'), slides }));
    expect(names).to.eql(['a.csv']);
    expect(warnings.join()).to.contain('"slides" (a PowerPoint presentation');
  });

  describe('with Deflate64', () => {
    const half = `id,value\n${NOISE}`.slice(0, 40_000);

    /** Stores `half`, then repeats it with a length and a distance that Deflate does not have. */
    async function deflate64Zip(checksum = crc32(half + half)) {
      const stored = Buffer.from([0, 0, 0, 0, 0]);
      stored.writeUInt16LE(half.length, 1);
      stored.writeUInt16LE(half.length ^ 0xffff, 3);
      const number = (value, width) => [...value.toString(2).padStart(width, '0')].reverse();
      const bits = [
        ...['110', '11000101', number(half.length - 3, 16)],
        ...['11110', number(half.length - 32_769, 14), '0000000'],
      ].flatMap((field) => [...field]);
      const match = Buffer.alloc(Math.ceil(bits.length / 8));
      bits.forEach((bit, at) => (match[at >> 3] |= bit << (at & 7)));

      const packed = Buffer.concat([stored, Buffer.from(half), match]);
      const zip = await zipOf({ 'b.csv': packed, 'a.csv': csv('a') }, { compress: false });
      for (const method of [8, zip.indexOf('PK\x01\x02') + 10]) {
        zip.writeUInt16LE(9, method);
        zip.writeUInt32LE(checksum, method + 6);
        zip.writeUInt32LE(2 * half.length, method + 14);
      }
      return zip;
    }

    it('reads it', async () => {
      const { tables } = await tablesOf('x.zip', await deflate64Zip());
      expect(tables[0]).to.eql(['x.zip/a.csv', '1,a\n']);
      expect(tables[1][1] === (half + half).slice('id,value\n'.length)).to.equal(true);
    });

    it('verifies its checksum', async () => {
      const fault = await faultOf(tablesOf('x.zip', await deflate64Zip(1)));
      expect(fault).to.include({ code: 'FILE_DAMAGED', file: 'x.zip/b.csv' });
    });
  });
});

describe('openTables on a tar', () => {
  const long = `${'é'.repeat(150)}/2021.csv`;
  const tar = () =>
    tarOf([
      ['./exports/', '', { type: 'directory' }],
      ['./exports/._b.csv', '\0\x05\x16\x07'],
      ['./exports/b.csv', csv('b')],
      ['notes.txt', 'Some words.\n'.repeat(200_000)],
      ['link.csv', '', { type: 'link', linkname: './exports/b.csv' }],
      [long, `id,value\n${NOISE}`],
      ['a.csv.gz', gzipSync(csv('a'))],
    ]);

  for (const [form, pack] of Object.entries({ plain: (bytes) => bytes, gzip: gzipSync })) {
    it(`reads the members of a ${form} one as they are stored`, async () => {
      const { tables, names, warnings } = await tablesOf('x', pack(await tar()));
      expect(names).to.eql(['x/exports/b.csv', `x/${long}`, 'x/a.csv.gz']);
      expect(tables.map(([, text]) => text).join('') === `1,b\n${NOISE}1,a\n`).to.equal(true);
      expect(warnings).to.eql([
        'passed over "x/notes.txt" (no table)',
        'passed over "x/link.csv" (a link or device in an archive)',
      ]);
    });
  }

  it('goes on after a member that was left unread', async () => {
    const names = [];
    for await (const { name } of openTables([fileOf(await tar())])) names.push(name);
    expect(names).to.have.length(3);
  });

  const small = () =>
    tarOf([
      ['a.csv', csv('a')],
      ['b.csv', csv('b')],
    ]);

  it('fails wherever it is cut off, between two members too', async () => {
    const whole = await small();
    for (let length = 512; length < whole.length; length += 256) {
      const { reason } = await faultOf(tablesOf('x.tar', whole.subarray(0, length)));
      expect(reason, `at ${length}`).to.equal('the tar file is damaged: it is cut off');
    }
  });

  it('fails on a damaged header, on a second archive after its end, and on a wrong gzip checksum', async () => {
    const gzip = gzipSync(await small());
    const forms = [
      (await small()).fill('c', 1024, 1025),
      Buffer.concat([await small(), await small()]),
      gzip.fill(gzip.at(-6) ^ 1, gzip.length - 6, gzip.length - 5),
    ];
    for (const bytes of forms) {
      expect(await faultOf(tablesOf('x', bytes))).to.include({ code: 'FILE_DAMAGED' });
    }
  });

  it('refuses two versions of one file', async () => {
    const updated = await tarOf([
      ['a.csv', csv('old')],
      ['./a.csv', csv('new')],
    ]);
    const fault = await faultOf(tablesOf('x.tar', updated));
    expect(fault).to.include({ code: 'FILE_STORED_TWICE', file: 'x.tar/a.csv' });
  });

  it('counts each byte of progress once', async () => {
    const bytes = await tar();
    let total = 0;
    for await (const { data } of openTables([fileOf(bytes)], { bufferSize: 4096 })) {
      await buffer(data.chunks);
      total += data.bytesRead();
    }
    expect(total).to.be.within(bytes.length - 8192, bytes.length);
  });
});

describe('zstd', () => {
  const ROWS = '1,the same again\n'.repeat(200_000);
  /** `n,text` and those rows, as `zstd -19` writes them: with a checksum, in 27 blocks. */
  const REAL = Buffer.from(
    `KLUv/QRo/AAAuG4sdGV4dAoxLHRoZSBzYW1lIGFnYWluAQDN/ymfTUQAAAABAP3/lE8gRAAAAAEA/f85AAJE${'AAAAAQD9/zkAAkQAAAABAP3/OQACRAAAAAEA/f85AAJE'.repeat(7)}AAAAAQD9/zkAAkUAAAABAEThOQACrGf1eg==`,
    'base64',
  );
  const SKIPPABLE = Buffer.from('502a4d1803000000010203', 'hex');

  it('is read with a checksum and without', async () => {
    const unchecked = Buffer.from(REAL.subarray(0, -4)).fill(0, 4, 5);
    for (const bytes of [REAL, unchecked]) {
      const { text, detected } = await readAll(fileOf(bytes));
      expect([text === ROWS, detected]).to.eql([true, ['zstd']]);
    }
  });

  it('may have several frames, and skippable ones anywhere', async () => {
    const frames = [SKIPPABLE, zstdOf('id,va'), SKIPPABLE, zstdOf(''), zstdOf('lue\n1,a\n')];
    expect((await readAll(fileOf(Buffer.concat([...frames, SKIPPABLE])))).text).to.equal('1,a\n');
  });

  it('may hold a tar, which holds more of it', async () => {
    const tar = await tarOf([['a.csv.zst', zstdOf(csv('a'))]]);
    expect((await tablesOf('x', zstdOf(tar))).tables).to.eql([['x/a.csv.zst', '1,a\n']]);
  });

  it('fails wherever it is cut off', async () => {
    for (const length of [4, 6, 20, 40, 150, REAL.length - 4, REAL.length - 1]) {
      const { reason } = await faultOf(readAll(fileOf(REAL.subarray(0, length))));
      expect(reason, `at ${length}`).to.contain('cut off');
    }
  });

  const failures = [
    ['a changed letter', Buffer.from(REAL).fill('x', 22, 23), 'checksum'],
    ['other data after it', Buffer.concat([REAL, Buffer.from('2,more rows\n')]), 'after its end'],
    ['a window past the limit', zstdOf(csv('a'), 28), '128 MiB'],
  ];
  for (const [name, bytes, words] of failures) {
    it(`fails on ${name}`, async () => {
      expect((await faultOf(readAll(fileOf(bytes)))).reason).to.contain(words);
    });
  }
});

describe('the limits on archives', () => {
  it('allow four layers, and no more', async () => {
    const four = gzipSync(await tarOf([['a.zip', await zipOf({ 'b.gz': gzipSync(csv('b')) })]]));
    expect((await tablesOf('x', four)).names).to.eql(['x/a.zip/b.gz']);
    expect((await faultOf(tablesOf('x', gzipSync(four)))).code).to.equal('LIMIT_ARCHIVE_NESTING');
  });

  it('refuse a zip by the count of members that it states', async () => {
    const zip = await zipOf({ 'a.csv': csv('a') });
    zip.writeUInt16LE(10_001, zip.length - 12);
    expect((await faultOf(tablesOf('x.zip', zip))).code).to.equal('LIMIT_ARCHIVE_MEMBERS');
  });

  it('count the members of inner archives together', async () => {
    const inner = await tarOf(Array.from({ length: 5000 }, (_, at) => [`${at}.png`]));
    const zip = await zipOf({ 'a.tar': inner, 'b.tar': inner });
    expect((await faultOf(tablesOf('x.zip', zip))).code).to.equal('LIMIT_ARCHIVE_MEMBERS');
  });
});

describe('openTables on any archive', () => {
  const archives = async () => {
    const zip = await zipOf({ 'a.csv': NOISE, 'b.csv': NOISE });
    const tar = await tarOf([['a.csv', NOISE]]);
    return [zip, tar, gzipSync(await tarOf([['x.zip', zip]]))].map(fileOf);
  };

  it("throws an abort's reason, and never ends as if the data were whole", async () => {
    for (const path of await archives()) {
      const controller = new AbortController();
      const read = async () => {
        for await (const { data } of openTables([path], { signal: controller.signal })) {
          for await (const chunk of data.chunks) controller.abort(new Error(`at ${chunk.length}`));
        }
      };
      expect(await failureOf(read())).to.equal(controller.signal.reason);
    }
  });

  it("adds no listener to the caller's signal, which many runs may share", async () => {
    const { signal } = new AbortController();
    const zip = fileOf(await zipOf({ 'a.csv': csv('a'), 'b.csv': csv('b') }));
    const counts = [];
    for await (const { name } of openTables([zip], { signal }))
      counts.push([name.at(-5), getEventListeners(signal, 'abort').length]);
    expect(Object.fromEntries(counts)).to.eql({ a: 0, b: 0 });
  });

  it('leaves no file open when it is left early', async function () {
    if (!existsSync('/dev/fd')) this.skip();
    const paths = await archives();
    const openFiles = () => readdirSync('/dev/fd').length;
    const before = openFiles();
    for (const path of paths) {
      const tables = openTables([path])[Symbol.asyncIterator]();
      await tables.next();
      await tables.return();
    }
    while (openFiles() > before && !this.test.timedOut) await delay(10);
    expect(openFiles()).to.be.at.most(before);
  });
});
