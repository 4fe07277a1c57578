import { LedgerfoldError, printable } from '@ledgerfold/core';
import { needOf, type Candidate } from '../candidate.js';
import { within, type Content, type Origin } from '../content.js';
import { emptyFile, type Container } from '../formats.js';
import { assertMembers } from '../limits.js';
import { isClutter, isHidden, promisesTables, reasonInName } from '../names.js';
import type { Tables, TableSearch } from '../table-search.js';
import type { Member } from './member.js';

interface Archive extends Origin {
  readonly name: string;
  readonly kind: 'zip' | 'tar';
  readonly members: AsyncIterable<Member> | Iterable<Member>;
  /** Whether its members count as named by the user. */
  readonly isNamed: boolean;
}

/** A candidate that has turned out to be an archive. */
interface Detected extends Pick<Candidate, 'name' | 'need'>, Pick<Archive, 'kind'> {
  readonly compressions: readonly Container[];
}

export async function* tablesInArchive(
  search: TableSearch,
  { name, need, kind, compressions }: Detected,
  content: Content,
  signal: AbortSignal,
): Tables {
  const note = (container: Container): void =>
    search.options.onNote?.(
      printable(`${name}: detected ${[...compressions, container].join(', ')}`),
    );
  if (kind === 'tar') {
    note(kind);
    const members = (await import('./tar.js')).tarMembers(content.bytes.from(0));
    return yield* inMembers(search, { ...content, name, kind, members, isNamed: false }, signal);
  }

  const { openZip } = await import('./zip.js');
  const { members, isWorkbook, progress: ownProgress } = await openZip(content, signal);
  note(isWorkbook ? 'xlsx' : kind);
  const { containers } = content;
  const progress = containers.length > 0 ? content.progress : ownProgress;
  const zip = { name, members, containers, progress, isNamed: need === 'named' };
  if (isWorkbook) {
    return yield* (await import('./search-workbook.js')).tablesInWorkbook(search, zip, signal);
  }
  // To name a zip of one file is to name that file.
  yield* inMembers(search, { ...zip, kind, isNamed: zip.isNamed && members.length === 1 }, signal);
}

async function* inMembers(search: TableSearch, archive: Archive, signal: AbortSignal): Tables {
  const names = new Set<string>();
  for await (const member of archive.members) {
    assertMembers(++search.members);
    if (!archive.isNamed && isIgnored(member.name)) continue;
    const name = `${archive.name}/${member.name}`;
    const reason = !archive.isNamed && reasonInMember(member);
    if (!reason && names.has(name)) throw storedTwice(name);
    names.add(name);
    if (reason) {
      search.passedOver.push({ name, reason });
    } else {
      const need = archive.isNamed ? 'named' : needOf(member.name);
      const open: Candidate['open'] = (inner) =>
        within(archive, archive.kind, member.read(), inner);
      yield* search.in({ name, need, open }, signal);
    }
  }
  if (names.size === 0) throw emptyFile('the archive holds no file');
}

/** A hidden table is told of, since the folder that was packed may have lain in a hidden one. */
function isIgnored(name: string): boolean {
  return name.endsWith('/') || isClutter(name) || (isHidden(name) && !promisesTables(name));
}

function reasonInMember({ name, isSpecial }: Member): string | undefined {
  if (isSpecial) return 'a link or device in an archive';
  return isHidden(name) ? 'hidden' : reasonInName(name);
}

function storedTwice(file: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'FILE_STORED_TWICE',
    reason: 'the archive holds two versions of this file, so its rows could count twice',
    remedy: 'Unpack it, and name the folder.',
    file,
  });
}
