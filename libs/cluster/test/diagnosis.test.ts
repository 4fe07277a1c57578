import { failureOf } from '@ledgerfold/testing';
import { expect } from 'chai';
import { ReplyError } from 'ioredis';
import { Address } from '../src/address.js';
import { assertSupported, cannotConnect, cannotContinue } from '../src/diagnosis.js';

describe('diagnosis', () => {
  const address = new Address('redis://127.0.0.1:1');

  for (const [reply, diagnosis] of [
    ['WRONGPASS invalid username-password pair', /refused the login/],
    ["NOPERM User ann has no permissions to run the 'info' command", /lacks a permission/],
    ["ERR The user executing the script can't run this command", /lacks a permission/],
    ['ERR ACL failure in script: No permissions to access a key', /lacks a permission/],
    ["CROSSSLOT Keys in request don't hash to the same slot", /Redis Cluster/],
    ['CLUSTERDOWN Hash slot not served', /Redis Cluster/],
    ['MOVED 1 127.0.0.1:2', /Redis Cluster/],
    ["ERR Error running script: @user_script:4: -READONLY You can't write", /is a replica/],
    ['MASTERDOWN Link with MASTER is down', /is a replica/],
    ['UNBLOCKED force unblock, instance state changed (master -> replica?)', /is a replica/],
  ]) {
    it(`explains "${reply}" at any stage`, () => {
      expect(cannotConnect(address, new ReplyError(reply)).message).to.match(diagnosis);
      expect(cannotContinue(address, new ReplyError(reply)).message).to.match(diagnosis);
    });
  }

  it('takes only a reply from Redis for a refusal', () => {
    const error = new Error('cannot open /data/READONLY/a.csv');
    expect(cannotContinue(address, error).code).to.equal('CLUSTER_REDIS_LOST');
  });

  for (const [info, reason] of [
    ['redis_version:6.0.16', /is version 6\.0\.16/],
    ['redis_version:7.0.15\r\nredis_mode:sentinel', /is a Sentinel, not the primary/],
  ]) {
    it(`refuses a server that says ${JSON.stringify(info)}`, async () => {
      expect((await failureOf(() => assertSupported(address, info))).message).to.match(reason);
    });
  }
});
