import { readFileSync } from 'node:fs';
import { fileError, LedgerfoldError } from '@ledgerfold/core';
import { expect } from 'chai';

const fault = { code: 'ROW_BAD_TYPE', reason: 'no such type', remedy: 'Fix the row.' };

describe('LedgerfoldError', () => {
  it('gives the place, the cause, the text and the remedy', () => {
    const error = new LedgerfoldError({ ...fault, line: 7, text: '1,X' }).at({ file: 'a.csv' });
    expect(error.message).to.equal('a.csv:7: no such type\n  1,X\nFix the row.');
  });

  it('lets no control sequence through', () => {
    const { message } = new LedgerfoldError({ ...fault, file: '\x9b2J', text: '\x1b[31m\u202e\n' });
    expect(message).to.equal('\\u009b2J: no such type\n  \\u001b[31m\\u202e\\u000a\nFix the row.');
  });

  it('shortens a long row in the message alone', () => {
    const error = new LedgerfoldError({ ...fault, text: 'x'.repeat(5000) });
    expect(error.message.length).to.be.below(300);
    expect(error.fault.text).to.have.length(5000);
  });
});

describe('fileError', () => {
  it("puts the system's error into words", () => {
    const read = () => {
      try {
        readFileSync('no/such.csv');
      } catch (error) {
        throw fileError(error, 'no/such.csv');
      }
    };
    expect(read).to.throw(LedgerfoldError, 'no/such.csv: no such file or directory');
  });

  it('passes a bug on unchanged', () => {
    const bug = new TypeError('oops');
    expect(fileError(bug, 'a.csv')).to.equal(bug);
  });
});
