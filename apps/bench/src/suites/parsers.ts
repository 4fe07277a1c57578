import { bareRead } from '../contestants/floors.js';
import {
  canRead,
  installPeers,
  omissionNote,
  peerContestant,
  PEERS,
  threadCounts,
  type Peer,
} from '../contestants/peers.js';
import { ledgerfold, type Parser } from '../contestants/product.js';
import { wrappedParserVersions } from '../machine.js';
import { currentSetting, factsOf } from '../report/report.js';
import { chosenLedger, raceAndPublish, type LedgerSuiteOptions } from './suite.js';

interface Options extends LedgerSuiteOptions {
  readonly parsers: readonly Parser[];
  readonly workers: readonly number[];
  /** True for all of them. */
  readonly peers?: true | readonly Peer[];
}

export async function benchParsers(options: Options): Promise<void> {
  const ledger = await chosenLedger(options);
  const wanted = options.peers === true ? PEERS : (options.peers ?? []);
  const peers = wanted.filter((peer) => canRead(peer, ledger.shape));
  const notes = wanted
    .filter((peer) => !peers.includes(peer))
    .map((peer) => omissionNote(peer, ledger.shape));
  const setting = currentSetting({ ...wrappedParserVersions(), ...installPeers(peers) });
  const contestants = [
    bareRead(ledger),
    ...options.parsers.flatMap((parser) =>
      options.workers.map((workers) => ledgerfold(ledger, { name: parser, parser, workers })),
    ),
    ...peers.flatMap((peer) =>
      threadCounts(peer, options.workers).map((threads) =>
        peerContestant(peer, ledger, { threads }),
      ),
    ),
  ];
  await raceAndPublish(
    contestants,
    { suite: 'parsers', ...setting, ledger: factsOf(ledger), notes },
    options,
  );
}
