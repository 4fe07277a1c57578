/* Turns what Redis says of itself, and the errors that it replies with, into errors with a remedy. */
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import type { Address } from './address.js';

/** The first version that has `XADD NOMKSTREAM`. */
const OLDEST_REDIS = '6.2';

/** The wording differs between versions, and inside scripts, so these patterns are loose. */
const REFUSALS = {
  login: /\b(NOAUTH|WRONGPASS)\b/,
  permission: /\bNOPERM\b|\bACL failure\b|\buser executing the script\b/,
  cluster: /\b(CROSSSLOT|CLUSTERDOWN|MOVED|cluster mode)\b/,
  replica: /\b(READONLY|MASTERDOWN)\b|^UNBLOCKED .*\breplica\b/,
  loading: /^LOADING\b/,
} as const;

type Refusal = keyof typeof REFUSALS;

export function refusalIn(error: unknown): Refusal | undefined {
  if (!isReply(error)) return undefined;
  return (Object.keys(REFUSALS) as Refusal[]).find((kind) => REFUSALS[kind].test(error.message));
}

/** Throws unless the server that gave this reply to `INFO` can hold the queue. */
export function assertSupported(address: Address, info: string): void {
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
  const version = field('redis_version') ?? OLDEST_REDIS;
  if (version.localeCompare(OLDEST_REDIS, 'en', { numeric: true }) < 0) {
    throw unfit(address, `is version ${version}`, `Use Redis ${OLDEST_REDIS} or later.`);
  }
  if (field('cluster_enabled') === '1') throw clusterNode(address);
  if (field('redis_mode') === 'sentinel') throw notPrimary(address, 'a Sentinel');
  if (field('role') === 'slave') throw replica(address);
  const policy = field('maxmemory_policy') ?? 'noeviction';
  if (policy !== 'noeviction') {
    const problem = `may drop jobs, since its maxmemory-policy is ${quoted(policy)}`;
    throw unfit(address, problem, 'Run it with --maxmemory-policy noeviction.');
  }
}

/** Explains a refusal that means the same at every stage. Gives nothing for any other error. */
export function refused(address: Address, error: unknown): LedgerfoldError | undefined {
  switch (refusalIn(error)) {
    case 'login':
      return new LedgerfoldError({
        code: 'CLUSTER_REDIS_LOGIN',
        reason: `Redis at ${address} refused the login (${address.explain(error)})`,
        remedy: 'Check the user and the password in the URL.',
      });
    case 'permission':
      return new LedgerfoldError({
        code: 'CLUSTER_REDIS_DENIED',
        reason: `the user lacks a permission on Redis at ${address} (${address.explain(error)})`,
        remedy: 'Give it these ACL rules: ~ledgerfold:* +@all -@dangerous +info',
      });
    case 'cluster':
      return clusterNode(address);
    case 'replica':
      return replica(address);
    default:
      return undefined;
  }
}

/** Explains an error that came while connecting. */
export function cannotConnect(address: Address, error: unknown): LedgerfoldError {
  if (error instanceof LedgerfoldError) return error;
  return (
    refused(address, error) ??
    new LedgerfoldError({
      code: 'CLUSTER_NO_REDIS',
      reason: `cannot connect to Redis at ${address} (${address.explain(error)})`,
      remedy: howToConnect(address, error),
    })
  );
}

/** Explains an error that came after connecting. */
export function cannotContinue(address: Address, error: unknown): LedgerfoldError {
  if (error instanceof LedgerfoldError) return error;
  return (
    refused(address, error) ??
    new LedgerfoldError({
      code: 'CLUSTER_REDIS_LOST',
      reason: `Redis at ${address} stopped serving (${address.explain(error)})`,
      remedy: 'Check that it is up, writable and has memory to spare, and run again.',
    })
  );
}

function howToConnect(address: Address, error: unknown): string {
  if (isReply(error)) return "Check the database number in the URL, and the server's settings.";
  return address.destination.tls
    ? 'Check that it runs there with TLS. Name a private authority in NODE_EXTRA_CA_CERTS.'
    : 'Check that it runs there. If it takes TLS, write rediss://.';
}

function isReply(error: unknown): error is Error {
  return error instanceof Error && error.name === 'ReplyError';
}

function clusterNode(address: Address): LedgerfoldError {
  const remedy = 'Use a single Redis server, with cluster-enabled no.';
  return unfit(address, 'is a node of a Redis Cluster, which is not supported', remedy);
}

function replica(address: Address): LedgerfoldError {
  return notPrimary(address, 'a replica');
}

function notPrimary(address: Address, role: string): LedgerfoldError {
  return unfit(address, `is ${role}, not the primary`, 'Use a URL that leads to the primary.');
}

function unfit(address: Address, problem: string, remedy: string): LedgerfoldError {
  const reason = `Redis at ${address} ${problem}`;
  return new LedgerfoldError({ code: 'CLUSTER_REDIS_UNFIT', reason, remedy });
}
