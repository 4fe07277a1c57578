import { expect } from 'chai';
import { H, read } from './support.js';

describe('a withdrawal under --signed', () => {
  const warningsOf = async (amount) =>
    (await read(`${H}\n1571967208,WITHDRAWAL,ETH2,${amount}\n`, { signed: true })).warnings;

  it('gets a warning if it is positive', async () => {
    for (const amount of ['12.5', '1e-3', '5 ETH2']) {
      expect((await warningsOf(amount)).join(), amount).to.include('a positive amount');
    }
  });

  it('gets none if it is zero or negative, however that is written', async () => {
    for (const amount of ['-12.5', '(12.50)', '12.50-', '\u201312.5', '0 ETH2']) {
      expect(await warningsOf(amount), amount).to.eql([]);
    }
  });
});
