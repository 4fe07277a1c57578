import { expect } from 'chai';
import { detectEncoding } from '@ledgerfold/dialect';

describe('detectEncoding', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const cases = [
    [Buffer.from('\ufefftime'), 'UTF-8', 3],
    [utf16('\ufefftime'), 'UTF-16 LE', 2],
    [utf16('\ufefftime').swap16(), 'UTF-16 BE', 2],
    [utf16('time'), 'UTF-16 LE', 0],
    [utf16('time').swap16(), 'UTF-16 BE', 0],
    [Buffer.from('fffe000074000000', 'hex'), 'UTF-32 LE', 4],
  ];
  for (const [bytes, name, bomLength] of cases) {
    it(`finds ${name} with a mark of ${bomLength} bytes`, () => {
      expect(detectEncoding(bytes)).to.eql({ name, bomLength });
    });
  }

  it('finds none in plain text, zeros or nothing', () => {
    for (const text of ['timestamp', '\0'.repeat(8), '']) {
      expect(detectEncoding(Buffer.from(text))).to.equal(undefined);
    }
  });
});
