import { EXCHANGES, MULTI_LEG_EXPORTS } from '@ledgerfold/layouts';
import { expect } from 'chai';

// The ledger library's tests read an export by each layout.
describe('the layouts', () => {
  it('are plain JSON, as a layout file is', () => {
    expect(JSON.parse(JSON.stringify(EXCHANGES))).to.eql(EXCHANGES);
  });

  it("are each known by columns that are not all among another's", () => {
    const marks = [
      ...EXCHANGES.map(({ identifiedBy }) => identifiedBy),
      ...MULTI_LEG_EXPORTS.map(({ columns }) => columns),
    ].map((columns) => columns.map((name) => name.toLowerCase()));
    for (const columns of marks) {
      const matches = marks.filter((other) => columns.every((name) => other.includes(name)));
      expect(matches).to.eql([columns]);
    }
  });
});
