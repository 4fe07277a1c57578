/* What its name says of a file that is found in a folder or an archive, or by a pattern. */

/** What systems, Office and this program keep beside a user's files. */
const CLUTTER =
  /(?:^|\/)(?:__MACOSX(?:\/|$)|\._|~\$|(?:\.DS_Store|Thumbs\.db|desktop\.ini)$)|\.lfindex$/i;
const HIDDEN = /(?:^|\/)\.(?!\.?(?:\/|$))/;

const COMPRESSED = /\.(?:gz|zstd?|xz|bz2|lz4)$/i;
const BACKUP = /(?:~|\.(?:bak|backup|old|orig|swp|tmp|temp|part|partial|crdownload|download))$/i;
/** A document may quote a ledger as an example, so these are never looked into. */
const DOCUMENT_OR_MEDIA =
  /(?:^|\/)(?:read_?me|licen[cs]e)(?:\.txt)?$|\.(?:md|markdown|rst|html?|pdf|docx?|pptx?|rtf|png|jpe?g|gif|heic|webp|svg|tiff?|mp[34]|mov)$/i;
const TABLE_OR_ARCHIVE =
  /\.(?:[ct]sv(?:\.(?:gz|zstd?|xz|bz2|lz4))?|xls[xm]|zip|tar(?:\.gz|\.zstd?)?|tgz|tzst)$/i;

export function isClutter(path: string): boolean {
  return CLUTTER.test(path);
}

export function isHidden(path: string): boolean {
  return HIDDEN.test(path);
}

export function isBackup(path: string): boolean {
  return BACKUP.test(path.replace(COMPRESSED, ''));
}

/** Why a file is passed over without being opened, if it is. */
export function reasonInName(path: string): string | undefined {
  return isBackup(path) ? 'a backup, or an unfinished download' : reasonInKind(path);
}

/** Why a file is passed over even as one of several that are named, as a shell's `*` names them. */
export function reasonInKind(path: string): string | undefined {
  if (isClutter(path)) return 'an index, a lock file or the like';
  const isDocument = DOCUMENT_OR_MEDIA.test(path.replace(COMPRESSED, ''));
  return isDocument ? 'a document, an image or the like' : undefined;
}

/** Whether a file is a CSV, or a workbook or archive of a known kind, and so must not be left unread. */
export function promisesTables(path: string): boolean {
  return TABLE_OR_ARCHIVE.test(path);
}

/** The same order on every system and in every locale. */
export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}
