import { failureOf } from '@ledgerfold/testing';
import { expect } from 'chai';
import { Address } from '../src/address.js';

describe('Address', () => {
  it('reads every part of a URL, and shows all but the login', () => {
    const address = new Address('rediss://ann:p%40ss%2F@queue.example:7000/3');
    expect(address.destination).to.deep.equal({
      host: 'queue.example',
      port: 7000,
      db: 3,
      username: 'ann',
      password: 'p@ss/',
      tls: { servername: 'queue.example' },
    });
    expect(String(address)).to.equal('rediss://queue.example:7000/3');
  });

  it('has defaults, and takes IPv6', () => {
    const expected = { host: '::1', port: 6379, db: 0, password: undefined, tls: undefined };
    expect(new Address('redis://[::1]').destination).to.include(expected);
  });

  for (const url of [
    '',
    'secret',
    'http://:secret@host',
    'redis://:secret@',
    'redis://:secret%@host',
    'redis://:secret@host/x',
    'redis://host?password=secret',
    'redis://ann:12/secret@host',
    'redis://ann:12#secret@host',
  ]) {
    it(`refuses "${url}" without citing it`, async () => {
      const error = await failureOf(() => new Address(url));
      expect(error.code).to.equal('USAGE_REDIS_URL');
      expect(error.message).not.to.include('secret');
      expect(error.cause).to.equal(undefined);
    });
  }

  it('keeps the password, or a part of it, out of what Redis says', () => {
    const explain = (text) => new Address('redis://:secret@host').explain(new Error(text));
    expect(explain('secret is wrong.')).to.equal('*** is wrong');
    expect(explain("ERR unknown command 'auth', with args beginning with: 'secr'")).to.equal(
      "ERR unknown command 'auth'",
    );
  });
});
