import { once } from 'node:events';
import { createReadStream, existsSync, readdirSync, readlinkSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { aggregate, csvTransform, readCsv } from '@ledgerfold/tables';
import { collect, failureOf, scratchFolder } from '@ledgerfold/testing';
import { numbered } from './support.js';

const file = scratchFolder();
const TEXT = 'city;n\n"Zü\nrich😀";1\nOslo;2\n';
const ROWS = [
  { city: 'Zü\nrich😀', n: '1' },
  { city: 'Oslo', n: '2' },
];

/** Gives each byte in the same memory. */
async function* reusing(bytes) {
  const memory = new Uint8Array(1);
  for (const byte of bytes) yield memory.fill(byte);
}

const SOURCES = {
  'a path': (bytes) => file(bytes),
  'a file URL': (bytes) => pathToFileURL(file(bytes, 'a b#.csv')),
  'a Buffer': (bytes) => bytes,
  'a part of a Uint8Array': (bytes) => Uint8Array.of(0, ...bytes, 0).subarray(1, -1),
  'an ArrayBuffer': (bytes) => Uint8Array.from(bytes).buffer,
  'a Node stream': (bytes) => createReadStream(file(bytes)),
  'a web stream': (bytes) => new Response(bytes).body,
  'an iterable that reuses its memory': reusing,
};

async function* endless(onEnd) {
  try {
    yield 'a,b\n';
    for (;;) yield '1,2\n'.repeat(10_000);
  } finally {
    onEnd();
  }
}

async function takeOne(source, options) {
  for await (const row of readCsv(source, options)) return row;
}

describe('a source', () => {
  for (const [name, sourceOf] of Object.entries(SOURCES)) {
    it(`may be ${name}, of any content`, async () => {
      for (const bytes of [Buffer.from(TEXT), gzipSync(Buffer.from(`\ufeff${TEXT}`, 'utf16le'))]) {
        expect(await readCsv(sourceOf(bytes)).toArray()).to.eql(ROWS);
        expect(await aggregate(sourceOf(bytes), { count: true })).to.eql([{ count: 2 }]);
      }
    });
  }

  it('may give text, which is cut anywhere and not decoded again', async () => {
    const source = Readable.from(['', ...TEXT.split('')]);
    expect(await readCsv(source, { encoding: 'windows-1252' }).toArray()).to.eql(ROWS);
  });

  it('may be a list, whose members are told apart', async () => {
    const error = await failureOf(readCsv([file(TEXT), Buffer.from('a,b\n1\n')]).toArray());
    expect(error.fault).to.include({ file: '<bytes 2>', line: 2 });
  });

  it('fails with the error of its stream', async () => {
    const cause = new Error('the upload broke off');
    async function* broken() {
      yield numbered();
      throw cause;
    }
    expect(await failureOf(readCsv(broken()).toArray())).to.equal(cause);
    expect(await failureOf(aggregate(broken(), { count: true }))).to.equal(cause);
  });

  it('does not end the process by failing before its turn', async () => {
    const sources = [file(numbered()), createReadStream(`${file('')}.none`)];
    expect((await failureOf(readCsv(sources).toArray())).code).to.equal('FILE_NOT_FOUND');
  });

  it('loses nothing to a listener that makes it flow', async () => {
    let bytes = 0;
    const text = numbered(9000);
    const flowing = () =>
      createReadStream(file(text), { highWaterMark: 999 }).on(
        'data',
        ({ length }) => (bytes += length),
      );
    const rows = readCsv([flowing(), flowing()]);
    const groups = await aggregate([flowing(), flowing()], { count: true, encoding: 'latin1' });
    expect([(await rows.toArray()).length, groups, bytes]).to.eql([
      18_000,
      [{ count: 18_000 }],
      4 * text.length,
    ]);
  });

  it('is refused if it has flowed already, or has been read', async () => {
    const flowed = new PassThrough();
    flowed.write('a,b\n');
    await once(flowed, 'data');
    const twice = readCsv(Readable.from([TEXT]));
    await twice.toArray();
    for (const rows of [readCsv(flowed), twice]) {
      expect((await failureOf(rows.toArray())).code).to.equal('USAGE_BAD_SOURCE');
    }
  });

  it('is ended though the run never comes to it', async () => {
    const streams = [new PassThrough(), new PassThrough(), new PassThrough()];
    await takeOne([file(TEXT), streams[0]]);
    await failureOf(readCsv(streams[1], { timeZone: 'Nowhere' }).toArray());
    await failureOf(aggregate(streams[2], {}));
    expect(streams.map(({ destroyed }) => destroyed)).to.eql([true, true, true]);
  });

  it("may be a server's request, which can be answered after a bad row", async () => {
    const server = createServer(async (request, response) => {
      response.end((await failureOf(readCsv(request).toArray())).code);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const upload = request({ host: '127.0.0.1', port: server.address().port, method: 'POST' });
    upload.on('error', () => {}).write(`${numbered(100)}1,2,3\n${numbered()}`);
    const [response] = await once(upload, 'response');
    expect(String(await collect(response))).to.equal('ROW_FIELD_COUNT');
    upload.destroy();
    server.close();
  });

  const twice = Buffer.from(TEXT);
  for (const [name, source, code] of [
    ['nothing', undefined, 'USAGE_BAD_SOURCE'],
    ['a response', new Response(''), 'USAGE_BAD_SOURCE'],
    ['a web address', new URL('http://127.0.0.1:1/a.csv'), 'USAGE_BAD_SOURCE'],
    ['a stream of objects', Readable.from([{}]), 'USAGE_BAD_SOURCE'],
    ['CSV text', TEXT, 'FILE_NOT_FOUND'],
    ['the same bytes twice', [twice, twice], 'USAGE_SAME_FILE_TWICE'],
  ]) {
    it(`may not be ${name}`, async () => {
      expect((await failureOf(readCsv(source).toArray())).code).to.equal(code);
    });
  }
});

describe('a loop that ends early', () => {
  it('closes the file', async function () {
    if (!existsSync('/proc/self/fd')) this.skip();
    const path = file(numbered());
    const isOpen = () =>
      readdirSync('/proc/self/fd')
        .map((name) => `/proc/self/fd/${name}`)
        .some((link) => existsSync(link) && readlinkSync(link) === path);
    for await (const row of readCsv(path)) {
      expect([row.id, isOpen()]).to.eql(['0', true]);
      break;
    }
    expect(isOpen()).to.equal(false);
  });

  it('ends an iterator, a Node stream and a web stream', async () => {
    for (const wrap of [(chunks) => chunks, Readable.from, ReadableStream.from]) {
      await new Promise((resolve, reject) => takeOne(wrap(endless(resolve))).catch(reject));
    }
  });

  it('gives no row after it is aborted', async () => {
    const aborter = new AbortController();
    const rows = readCsv(file(TEXT), { signal: aborter.signal })[Symbol.asyncIterator]();
    await rows.next();
    aborter.abort('enough');
    expect(await failureOf(rows.next())).to.equal('enough');
  });

  it('is aborted while its source waits', async () => {
    const [stream, aborter] = [new PassThrough(), new AbortController()];
    const failure = failureOf(takeOne(stream, { signal: aborter.signal }));
    while (stream.listenerCount('readable') < 2) await setImmediate();
    aborter.abort('enough');
    expect([await failure, stream.destroyed]).to.eql(['enough', true]);
  });
});

describe('csvTransform', () => {
  it('gives the rows of bytes or text', async () => {
    expect(await collect([gzipSync(TEXT)], csvTransform())).to.eql(ROWS);
    expect(await collect([TEXT], csvTransform({ columns: { n: 'number' } }))).to.eql([
      { n: 1 },
      { n: 2 },
    ]);
    expect(await collect(createReadStream(file(numbered())), csvTransform())).to.have.length(
      150_000,
    );
  });

  it('fails the pipeline on a bad row, and on a bad option', async () => {
    expect((await failureOf(collect(['a,b\n1\n'], csvTransform()))).code).to.equal(
      'ROW_FIELD_COUNT',
    );
    expect((await failureOf(collect([TEXT], csvTransform({ header: 1 })))).code).to.equal(
      'USAGE_BAD_OPTION',
    );
  });

  it('reads no further than its reader asks, and stops when that fails', async () => {
    let chunks = 0;
    const source = Readable.from(endless(() => {})).map((chunk) => (chunks++, chunk));
    const stuck = new Writable({ objectMode: true, write: () => stuck.emit('stuck') });
    const failure = failureOf(pipeline(source, csvTransform(), stuck));
    await new Promise((resolve) => stuck.on('stuck', resolve));
    for (let turn = 0; turn < 500; turn++) await setImmediate();
    expect(chunks).to.be.below(100);
    stuck.destroy(new Error('full'));
    expect((await failure).message).to.equal('full');
  });
});
