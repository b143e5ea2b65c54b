// The central directory of a zip archive. It is read from the file's end, so no entry is unpacked to find another.
import { isUtf8 } from 'node:buffer';
import { DataError } from '../../../errors';
import { type ByteSource, readSlice } from '../../bytes/source';
import { MAX_FILES } from '../../sources/list';

const END = Buffer.from('PK\x05\x06', 'latin1');
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
const LOCATOR_64 = 0x07064b50;
const LOCATOR_BYTES = 20;
const END_64_BYTES = 56;
const ENTRY = 0x02014b50;
const ENTRY_BYTES = 46;
const EXTRA_64 = 1;
/** Stands in a 32-bit field for a number that is in the zip64 extra field. */
const IN_EXTRA = 0xffffffff;
/** Folders and macOS' shadow of each file are entries too. */
const MAX_ENTRIES = 3 * MAX_FILES;
const MAX_DIRECTORY_BYTES = 64 << 20;
/** The upper half of the code page that zip names are in by default. Node has no decoder for it. */
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

export interface ZipEntry {
  /** With `/` between its folders. It is never used as a path on disk. */
  name: string;
  method: number;
  isEncrypted: boolean;
  crc: number;
  packedSize: number;
  size: number;
  /** Of its local header. */
  position: number;
}

const read64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

function findDirectory(source: ByteSource): { position: number; size: number } {
  const tailBytes = LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES;
  const tail = readSlice(source, Math.max(0, source.size - tailBytes), tailBytes);
  const end = tail.lastIndexOf(END, -END_BYTES);
  if (end < 0) throw new RangeError('no end record');
  if (end < LOCATOR_BYTES || tail.readUInt32LE(end - LOCATOR_BYTES) !== LOCATOR_64) {
    return { size: tail.readUInt32LE(end + 12), position: tail.readUInt32LE(end + 16) };
  }
  const record = readSlice(source, read64(tail, end - LOCATOR_BYTES + 8), END_64_BYTES);
  return { size: read64(record, 40), position: read64(record, 48) };
}

function applyZip64(entry: ZipEntry, extra: Buffer): void {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== EXTRA_64) continue;
    const fields = (['size', 'packedSize', 'position'] as const).filter((field) => entry[field] === IN_EXTRA);
    for (const [index, field] of fields.entries()) entry[field] = read64(extra, at + 4 + 8 * index);
  }
}

/** Many programs write UTF-8 without its flag, and other text is hardly ever valid as UTF-8 by chance. */
function decodeName(name: Buffer): string {
  if (isUtf8(name)) return name.toString();
  return Array.from(name, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : CODE_PAGE_437[byte - 0x80])).join('');
}

function parseEntries(directory: Buffer): ZipEntry[] {
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.length;) {
    if (directory.readUInt32LE(at) !== ENTRY) throw new RangeError('no entry');
    if (entries.length === MAX_ENTRIES) throw new DataError({ code: 'tooManyFiles', limit: MAX_FILES });
    const nameEnd = at + ENTRY_BYTES + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const name = directory.subarray(at + ENTRY_BYTES, nameEnd);
    const entry = {
      name: decodeName(name).replaceAll('\\', '/'),
      isEncrypted: (directory.readUInt16LE(at + 8) & 1) === 1,
      method: directory.readUInt16LE(at + 10),
      crc: directory.readUInt32LE(at + 16),
      packedSize: directory.readUInt32LE(at + 20),
      size: directory.readUInt32LE(at + 24),
      position: directory.readUInt32LE(at + 42),
    };
    applyZip64(entry, directory.subarray(nameEnd, extraEnd));
    entries.push(entry);
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}

export function readDirectory(source: ByteSource): ZipEntry[] {
  try {
    const { position, size } = findDirectory(source);
    if (position + size > source.size) throw new RangeError('past the end');
    if (size > MAX_DIRECTORY_BYTES) throw new DataError({ code: 'tooManyFiles', limit: MAX_FILES });
    return parseEntries(readSlice(source, position, size));
  } catch (error) {
    throw error instanceof RangeError ? new DataError({ code: 'damagedFile', container: 'zipOrWorkbook' }) : error;
  }
}
