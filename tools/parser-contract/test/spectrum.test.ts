import { promisify } from 'node:util';
import { expect } from 'chai';
import spectrum from 'csv-spectrum';
import { PARSERS } from './parsers.js';
import { outline, read, REFUSED } from './read.js';

const samples = await promisify(spectrum)();

function expectedRows({ name, json }) {
  const parsed = JSON.parse(json);
  // Upstream, this sample's JSON is not an array, and has another number than its CSV.
  const objects =
    name === 'location_coordinates'
      ? [{ ...parsed, 'Contact Phone Number': '2095257564' }]
      : parsed;
  return [Object.keys(objects[0]), ...objects.map(Object.values)];
}

describe('csv-spectrum', () => {
  it('has all its samples', () => expect(samples).to.have.length(12));

  for (const { name, create } of PARSERS) {
    for (const sample of samples) {
      it(`${name}: ${sample.name}`, async () => {
        const expected = expectedRows(sample);
        if (name === 'csv-parser' && sample.name === 'location_coordinates') expected[1] = REFUSED;
        const rows = outline(await read(create(), [sample.csv])).map(([, row]) => row);
        expect(rows).to.deep.equal(expected);
      });
    }
  }
});
