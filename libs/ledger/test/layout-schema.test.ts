import { FAMILIES } from '@ledgerfold/layouts';
import schema from '@ledgerfold/layouts/layout.schema.json' with { type: 'json' };
import { parseLayout } from '@ledgerfold/ledger';
import Ajv from 'ajv';
import { expect } from 'chai';

const fitsSchema = new Ajv().compile(schema);

function isParsed(layout) {
  try {
    parseLayout(JSON.stringify(layout), 'layout.json');
    return true;
  } catch (error) {
    if (error.code !== 'LAYOUT_INVALID') throw error;
    return false;
  }
}

/** Copies of a value, each with one key deleted, one unknown key, or one part of another type. */
function* damaged(value) {
  yield* [null, true];
  if (typeof value !== 'object') return;
  if (Array.isArray(value)) {
    if (value.length > 0) for (const first of damaged(value[0])) yield value.with(0, first);
    return;
  }
  yield { ...value, unknown: 1 };
  for (const [key, part] of Object.entries(value)) {
    yield { ...value, [key]: undefined };
    for (const other of damaged(part)) yield { ...value, [key]: other };
  }
}

describe('the JSON Schema of layouts', () => {
  for (const { name, layouts } of FAMILIES) {
    it(`takes those of ${name}, and refuses the same damage as the parser`, () => {
      for (const layout of layouts) {
        expect([fitsSchema(layout), isParsed(layout)]).to.eql([true, true]);
        for (const text of Array.from(damaged(layout), (each) => JSON.stringify(each)))
          expect(fitsSchema(JSON.parse(text)), text).to.equal(isParsed(JSON.parse(text)));
      }
    });
  }
});
