import { isAscii } from 'node:buffer';
import { DataError, UsageError } from '../../errors';
import type { ForeignKind } from '../../messages/times';
import { guessCodePage } from './code-page';

const MARKS: [encoding: string, bytes: string][] = [
  ['utf-32', '\xff\xfe\0\0'],
  ['utf-32', '\0\0\xfe\xff'],
  ['utf-8', '\xef\xbb\xbf'],
  ['utf-16le', '\xff\xfe'],
  ['utf-16be', '\xfe\xff'],
];

const FOREIGN_FILES: [signature: RegExp, kind: ForeignKind][] = [
  [/^PK[^ -\xff]{2}/, 'zip'],
  [/^\xd0\xcf[^ -\xff]\xe0/, 'xls'],
  [/^PAR[1E][^]{0,3}[^\t\n\r -\xff]/, 'parquet'],
  [/^ARROW1[^ -\xff]/, 'arrow'],
  [/^SQLite format 3/, 'sqlite'],
  [/^%PDF-/, 'pdf'],
  [/^(BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf|Rar![^ -\xff])/, 'archive'],
  [/^\s*<(!doctype|html|\?xml)/i, 'markup'],
  [/^\s*(\{\s*"[^"]*"\s*:|\[\s*[[{])/, 'json'],
];

/** Names that Windows and Python use and `TextDecoder` does not know. */
const ALIASES = new Map([
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['latin-1', 'latin1'],
  ['utf-8-sig', 'utf-8'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['mac-roman', 'macintosh'],
  ['macroman', 'macintosh'],
]);

export function canonicalEncoding(name: string): string {
  const label = name.trim().toLowerCase();
  try {
    return new TextDecoder(ALIASES.get(label.replaceAll('_', '-')) ?? label).encoding;
  } catch {
    throw new UsageError({ code: 'unknownEncoding', name }, 'encoding');
  }
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Digits and separators in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(head: Buffer): string | undefined {
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  head.forEach((byte, position) => byte === 0 && zeros[position % 2]++);
  if (Math.max(...zeros) < head.length / 4 || Math.min(...zeros) > head.length / 50) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function refuseBinary(head: Buffer): void {
  const text = head.toString('latin1');
  const kind = FOREIGN_FILES.find(([signature]) => signature.test(text))?.[1];
  if (kind) throw new DataError({ code: 'notATable', kind });
  // Loggers pad their files with zeros, so those at the end do not count.
  const content = text.slice(0, head.findLastIndex((byte) => byte !== 0) + 1);
  const controls = content.match(/[^\t-\r\x1a-\xff]/g)?.length ?? 0; // eslint-disable-line no-control-regex
  if (controls > 1 + content.length / 50 || (content.length === 0 && head.length > 0)) {
    throw new DataError({ code: 'notATable', kind: 'binary' });
  }
}

/** Whether text that was decoded as UTF-8 was in a legacy code page. One stray byte among real accents is not enough. */
export function isMisdecoded(text: string): boolean {
  const foreign = text.replace(/[^\u0080-\uffff]+/g, '');
  const replaced = foreign.length - foreign.replaceAll('\ufffd', '').length;
  return replaced > 0 && replaced * 4 >= foreign.length;
}

/** The encoding of a file that starts with `head`, and whether the file or the user said so. */
export function detectEncoding(head: Buffer, given: string | undefined): { encoding: string; isCertain: boolean } {
  const start = head.subarray(0, 1024);
  const firstBytes = start.toString('latin1', 0, 4);
  const marked = MARKS.find(([, mark]) => firstBytes.startsWith(mark))?.[0];
  if (marked === 'utf-32') throw new DataError({ code: 'encodingIsUtf32' }, 'encoding');
  const stated = given && !(given.startsWith('utf-16') && marked?.startsWith('utf-16')) ? given : marked;
  const wide = stated ? stated.startsWith('utf-16') && stated : start.length >= 4 && unmarkedUtf16(start);
  if (wide) return { encoding: wide, isCertain: true };
  refuseBinary(start);
  if (stated) return { encoding: stated, isCertain: true };
  if (isAscii(head)) return { encoding: 'utf-8', isCertain: false };
  // The head may end within a character.
  const whole = head.subarray(0, head.findLastIndex((byte) => byte < 0x40) + 1);
  return { encoding: isMisdecoded(whole.toString()) ? guessCodePage(whole) : 'utf-8', isCertain: false };
}

export async function* toUtf8(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}
