import { execFileSync } from 'node:child_process';
import { linkSync, mkdirSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { openTables } from '@ledgerfold/source';
import { csv, faultOf, folderOf, tablesIn } from './tables-support.js';

describe('openTables on a folder', () => {
  it('reads its tables at any depth, in sorted order, each in its own form', async () => {
    const folder = folderOf({
      'b/c/d.CSV': 'id;value\n1;d\n',
      'a.csv.gz': gzipSync(csv('a')),
      'b/export': csv('e'),
      'Z.txt': Buffer.from('\ufeffid\tvalue\n1\tz\n', 'utf16le'),
    });
    expect(await tablesIn(folder)).to.deep.include({
      tables: [
        ['Z.txt', '1\tz\n'],
        ['a.csv.gz', '1,a\n'],
        ['b/c/d.CSV', '1;d\n'],
        ['b/export', '1,e\n'],
      ],
      warnings: [],
    });
  });

  it('says nothing of hidden files, lock files and indexes', async () => {
    const others = ['.a.csv', '.git/a.csv', '~$a.xlsx', 'a.csv.lfindex', 'Thumbs.db'];
    const files = Object.fromEntries([...others, 'a.csv'].map((name) => [name, csv(name)]));
    expect(await tablesIn(folderOf(files))).to.deep.include({ names: ['a.csv'], warnings: [] });
  });

  it('names other files briefly, with a line for each reason', async () => {
    const images = Array.from({ length: 30 }, (_, at) => [`${10 + at}.png`, '']);
    const folder = folderOf({
      ...Object.fromEntries(images),
      ...{ 'a.csv': csv('a'), 'a.csv.bak': csv('a'), 'b.csv': '', 'c\x1b': '%PDF-1.7' },
    });
    const { names, warnings } = await tablesIn(folder);
    expect(names).to.eql(['a.csv']);
    expect(warnings[0]).to.match(/^passed over "10.png", .* "19.png" and 20 more \(a document/);
    expect(warnings.slice(1)).to.eql([
      'passed over "a.csv.bak" (a backup, or an unfinished download)',
      'passed over "b.csv" (empty)',
      'passed over "c\\u001b" (a PDF document, not CSV text)',
    ]);
  });

  const unreadable = {
    'b.csv': Buffer.alloc(9),
    'b.csv.xz': Buffer.from('fd377a585a00', 'hex'),
    'b.gz': gzipSync(csv('b')).subarray(0, -2),
  };
  for (const [name, bytes] of Object.entries(unreadable)) {
    it(`fails on ${name}, which cannot be read`, async () => {
      const fault = await faultOf(tablesIn(folderOf({ 'a.csv': csv('a'), [name]: bytes })));
      expect(fault.file).to.equal(name);
    });
  }

  it('names a workbook of a kind that it cannot read', async () => {
    const xls = Buffer.from('d0cf11e0a1b11ae1', 'hex');
    const { warnings } = await tablesIn(folderOf({ 'a.csv': csv('a'), 'b.xls': xls }));
    expect(warnings.join()).to.contain('passed over "b.xls" (an Excel workbook');
  });

  it('fails if there is nothing to read', async () => {
    expect((await faultOf(tablesIn(folderOf({})))).code).to.equal('FILE_NOTHING_TO_READ');
    expect((await faultOf(tablesIn(folderOf({ 'a.pdf': 'x' })))).reason).to.contain('a.pdf');
    const empty = await faultOf(tablesIn(folderOf({ 'a.csv': '', 'b.csv': '\n' })));
    expect(empty).to.include({ code: 'FILE_EMPTY', file: 'a.csv' });
  });

  it('leaves out what is excluded, unless it is named', async () => {
    const folder = folderOf({ 'a.csv': csv('a'), 'b.csv': csv('b') });
    const options = { exclude: [`${folder}/b.csv`] };
    expect(await tablesIn(folder, [''], options)).to.deep.include({
      names: ['a.csv'],
      warnings: [],
    });
    expect((await tablesIn(folder, ['b.csv'], options)).names).to.eql(['b.csv']);
  });

  it('gives the sizes first, and a plain file as a range that can be split', async () => {
    const seen = [];
    const onFiles = (files) => seen.push(files.map(({ size }) => size));
    const folder = folderOf({ 'a.csv': csv('a'), 'b.mp4': 'x' });
    for await (const { data } of openTables([folder], { onFiles })) seen.push(data.range);
    expect(seen).to.eql([[13], { start: 9, end: 13 }]);
  });

  it('reads a file once however it is reached, but refuses one that is named twice', async () => {
    const folder = folderOf({ 'a/b.csv': csv('b'), 'c.csv': csv('c') });
    expect(await tablesIn(folder, ['', 'a', '*.csv', 'a/b.csv'])).to.deep.include({
      names: ['c.csv', 'a/b.csv'],
      warnings: [],
    });
    const twice = await faultOf(tablesIn(folder, ['', 'c.csv', 'a/../c.csv']));
    expect(twice.code).to.equal('USAGE_SAME_FILE_TWICE');
  });

  describe('with links and pipes', () => {
    before(function () {
      if (process.platform === 'win32') this.skip();
    });

    it('follows a link once, never upwards, and opens no pipe', async () => {
      const folder = folderOf({ 'in/a.csv': csv('a'), 'out/b.csv': csv('b'), 'c.csv': csv('c') });
      linkSync(`${folder}/in/a.csv`, `${folder}/in/hard.csv`);
      const links = { b1: '../out', b2: '../out', loop: 'loop', up: '..', '../out/back': '../in' };
      for (const [name, target] of Object.entries(links))
        symlinkSync(target, `${folder}/in/${name}`);
      execFileSync('mkfifo', [`${folder}/in/pipe.csv`]);
      expect(await tablesIn(folder, ['in'])).to.deep.include({
        names: ['in/a.csv', 'in/b1/b.csv'],
        warnings: [
          'passed over "in/hard.csv" (a second name of one file)',
          'passed over "in/loop" (a broken link)',
          'passed over "in/pipe.csv" (a pipe or device, which must be named)',
          'passed over "in/up" (a link to a folder that holds it)',
        ],
      });
      expect((await tablesIn(folder, ['in/**/?.csv'])).names).to.eql(['in/a.csv', 'in/b1/b.csv']);
    });

    it('fails on a broken link to a CSV', async () => {
      const folder = folderOf({ 'a.csv': csv('a') });
      symlinkSync('gone.csv', `${folder}/b.csv`);
      expect(await faultOf(tablesIn(folder))).to.include({ code: 'FILE_NOT_FOUND', file: 'b.csv' });
    });
  });
});

describe('openTables on several paths', () => {
  it('warns of an empty file and of an empty folder', async () => {
    const folder = folderOf({ 'a.csv': '', 'b.csv': csv('b') });
    mkdirSync(`${folder}/c`);
    expect(await tablesIn(folder, ['a.csv', 'b.csv', 'c'])).to.deep.include({
      names: ['b.csv'],
      warnings: ['passed over "c" and "a.csv" (empty)'],
    });
  });

  it('passes over an index and a document, but reads one that is named alone', async () => {
    const files = { 'a.csv': csv('a'), 'a.csv.lfindex': '{}', 'README.md': csv('b') };
    const folder = folderOf(files);
    expect(await tablesIn(folder, Object.keys(files))).to.deep.include({
      names: ['a.csv'],
      warnings: [
        'passed over "a.csv.lfindex" (an index, a lock file or the like)',
        'passed over "README.md" (a document, an image or the like)',
      ],
    });
    expect((await tablesIn(folder, ['README.md'])).names).to.eql(['README.md']);
  });

  it('reads a backup, with a warning unless it is alone', async () => {
    const folder = folderOf({ 'a.csv': csv('a'), 'a.csv.bak': csv('a') });
    expect(await tablesIn(folder, ['a.csv', 'a.csv.bak'])).to.deep.include({
      names: ['a.csv', 'a.csv.bak'],
      warnings: ['also read "a.csv.bak" (named like a backup, so rows may count twice)'],
    });
    expect((await tablesIn(folder, ['a.csv.bak'])).warnings).to.eql([]);
  });

  it('never passes over another file that is named', async () => {
    const folder = folderOf({ 'a.csv': csv('a'), b: '%PDF-1.7' });
    expect((await faultOf(tablesIn(folder, ['a.csv', 'b']))).code).to.equal('FILE_NOT_CSV');
  });
});

describe('openTables on a pattern', () => {
  const names = ['1.csv', '2.tsv', '[1].csv', 'a (1).csv', 'x/3.csv', 'x/y/4.csv', '[z]/5.csv'];
  const hidden = ['.6.csv', '.h/7.csv'];
  const folder = folderOf(Object.fromEntries([...names, ...hidden].map((name) => [name, csv(1)])));
  const patterns = {
    '*.csv': ['1.csv', '[1].csv', 'a (1).csv'],
    '?.{csv,tsv}': ['1.csv', '2.tsv'],
    '[12].*': ['1.csv', '2.tsv'],
    '[1].csv': ['[1].csv'],
    '[z]/*': ['[z]/5.csv'],
    '* (1).csv': ['a (1).csv'],
    'x\\*.csv': ['x/3.csv'],
    '*/*.csv': ['[z]/5.csv', 'x/3.csv'],
    '**/[3-7].csv': ['[z]/5.csv', 'x/3.csv', 'x/y/4.csv'],
    'x*': ['x/3.csv', 'x/y/4.csv'],
    '.h/*.csv': ['.h/7.csv'],
  };
  for (const [pattern, matches] of Object.entries(patterns)) {
    it(`expands ${pattern}`, async () => {
      expect((await tablesIn(folder, [pattern])).names).to.eql(matches);
    });
  }

  it('matches without regard to case', async () => {
    const mixed = folderOf({ 'In/a.csv': csv('a'), 'In/B.CSV': csv('b') });
    expect((await tablesIn(mixed, ['i*/*.csv'])).names).to.eql(['In/B.CSV', 'In/a.csv']);
  });

  it('fails if nothing matches, though other paths do', async () => {
    for (const pattern of ['*.xlsx', 'none/*.csv', '1.csv/*']) {
      const fault = await faultOf(tablesIn(folder, ['1.csv', pattern]));
      expect(fault).to.include({ code: 'FILE_NOT_FOUND', file: pattern });
    }
  });
});
