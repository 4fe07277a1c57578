import { loadZone } from '@ledgerfold/calendar';
import { readAmount, timeReader, weighAmounts, weighTimes, zoneInName } from '@ledgerfold/cells';
import { expect } from 'chai';

// The ledger library's tests try every form and rule through whole files.
const cellsOf = (...values) => values.map((value, at) => ({ value, place: { line: at + 2 } }));

describe('cells', () => {
  it('reads amounts in the form that a sample shows', () => {
    const { form, detected } = weighAmounts(cellsOf('0,5', '1.234,5', '2.000'));
    expect(detected).to.eql(['decimal commas']);
    expect(String(readAmount('2.000', form))).to.equal('2000');
    expect(readAmount('0.5', form).fault.code).to.equal('ROW_DECIMAL_MARK');
  });

  it('reads times in the form that a sample shows', async () => {
    const { form } = weighTimes(cellsOf('04/09/2020', '04/25/2020'));
    const read = timeReader(form, await loadZone('+02:00'));
    expect(read('04/09/2020 13:00')).to.equal(Date.parse('2020-04-09T11:00Z'));
  });

  it("finds a zone in a column's name, and takes no token for one", () => {
    expect(zoneInName('Time (GMT-7)')).to.include({ zone: 'GMT-7', isUnclear: false });
    for (const name of ['Fee (CET)', 'Amount (est)', 'Outcome', 'Change (+1)']) {
      expect(zoneInName(name), name).to.equal(undefined);
    }
  });
});
