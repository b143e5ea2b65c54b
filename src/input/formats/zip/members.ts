import { DataError } from '../../../errors';
import type { Message } from '../../../messages/message';
import { isGzip } from '../../bytes/encoding';
import { gunzip } from '../../bytes/gunzip';
import { DELTA_LOG, isCommitName, parseDeltaLog } from '../../sources/delta-log';
import { compareNames, isNeverRead, isOtherDataName, isTableName } from '../../sources/file-names';
import { MAX_FILES } from '../../sources/list';
import { peek } from '../../bytes/peek';
import type { Archive } from './archive';
import type { ZipEntry } from './directory';

/** Well below the longest text that Node can hold. */
const MAX_COMMIT_BYTES = 256 << 20;

const baseName = ({ name }: ZipEntry): string => name.slice(name.lastIndexOf('/') + 1);

function isVisibleFile({ name }: ZipEntry): boolean {
  return !name.endsWith('/') && !/(^|\/)(__MACOSX\/|\.[^./]|~\$)/.test(name);
}

function isInDeltaLog({ name }: ZipEntry): boolean {
  return name.split('/').includes(DELTA_LOG);
}

/** The files that may be tables, in order of name. One that is alone in the archive may have any name. */
export function tableEntries({ entries, unpacking }: Archive): ZipEntry[] {
  const files = entries.filter((entry) => isVisibleFile(entry) && !isInDeltaLog(entry));
  const others = files.filter((entry) => !isNeverRead(baseName(entry)));
  const members =
    [files, others].find(({ length }) => length === 1) ?? others.filter((entry) => isTableName(baseName(entry)));
  if (members.length === 0) throw new DataError({ code: 'noTableInArchive' });
  if (members.length > MAX_FILES) throw new DataError({ code: 'tooManyFiles', limit: MAX_FILES });
  unpacking.expect(members.reduce((sum, { size }) => sum + size, 0));
  return members.sort((a, b) => compareNames(a.name, b.name));
}

/** The entries of each Delta log in order of name, by the folder of its table. */
function deltaLogsOf({ entries }: Archive): Map<string, ZipEntry[]> {
  const logs = new Map<string, ZipEntry[]>();
  const inLogs = entries.filter((entry) => isVisibleFile(entry) && isInDeltaLog(entry));
  for (const entry of inLogs.sort((a, b) => compareNames(a.name, b.name))) {
    const folder = entry.name.slice(0, entry.name.lastIndexOf(DELTA_LOG));
    if (!logs.get(folder)?.push(entry)) logs.set(folder, [entry]);
  }
  return logs;
}

async function textOf(archive: Archive, entry: ZipEntry): Promise<string | undefined> {
  if (entry.size > MAX_COMMIT_BYTES) return undefined;
  const chunks: Buffer[] = [];
  for await (const chunk of archive.unpack(entry)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

/** The files that an archive gives, with notes on what it leaves out. */
export async function listArchive(archive: Archive): Promise<{ members: ZipEntry[]; notes: Message[] }> {
  let members = tableEntries(archive);
  const notes: Message[] = [];
  for (const [folder, log] of deltaLogsOf(archive)) {
    const commits: (string | undefined)[] = [];
    for (const entry of log) if (isCommitName(baseName(entry))) commits.push(await textOf(archive, entry));
    const { removed, gaps } = parseDeltaLog(log.map(baseName), commits);
    if (gaps.length > 0) notes.push({ code: 'deltaLogNotFollowed', gaps });
    members = members.filter(({ name }) => !name.startsWith(folder) || !removed.has(name.slice(folder.length)));
  }
  if (members.length === 0) throw new DataError({ code: 'noTableInArchive' });
  const isLeftOut = (entry: ZipEntry): boolean =>
    isVisibleFile(entry) && !isInDeltaLog(entry) && entry !== members[0] && isOtherDataName(baseName(entry));
  const names = archive.entries.filter(isLeftOut).map(({ name }) => name);
  return { members, notes: names.length > 0 ? [...notes, { code: 'filesLeftOut', names }] : notes };
}

/** A member's bytes. One that is a gzip is unpacked here too, so that the archive's limit holds for it. */
export async function* memberBytes(
  archive: Archive,
  entry: ZipEntry,
  onProgress?: (share: number) => void,
): AsyncGenerator<Buffer> {
  const { head, chunks } = await peek(archive.unpack(entry, onProgress));
  if (!isGzip(head)) return yield* chunks;
  const inner = await peek(gunzip(chunks));
  for await (const chunk of inner.chunks) {
    if (isGzip(inner.head)) throw new DataError({ code: 'archiveInArchive' });
    archive.unpacking.add(chunk.length);
    yield chunk;
  }
}
