// Tells a file's format by its content, and opens it as that.
import { closeSync, createReadStream } from 'node:fs';
import { DataError } from '../../errors';
import { openFile } from '../bytes/file';
import { peek } from '../bytes/peek';
import { type ByteSource, FileChangedError, readSlice } from '../bytes/source';
import { spool } from '../bytes/spool';
import type { Input } from '../types';
import { Unpacking } from './unpacking';
import { isWorkbook } from './xlsx/open-xlsx';
import { Archive } from './zip/archive';
import { readDirectory } from './zip/directory';

const HEAD_BYTES = 128;
const ZIP = /^PK(\x03\x04|\x05\x06)/; // eslint-disable-line no-control-regex
/** After the mark comes a page's header or, where the file is encrypted, a length in four bytes. */
const PARQUET = /^PAR[1E][^]{0,3}[^\t\n\r -\xff]/;
/** A compound file or, from before Excel 5, the record that starts a workbook. */
const XLS = /^(\xd0\xcf\x11\xe0|\x09(\0\x04|[\x02\x04\x08][\x06-\x10])\0)/; // eslint-disable-line no-control-regex

export type Content =
  /** `head` is its first bytes. */
  | { format: 'text'; input: Input; head: Buffer }
  | { format: 'zip' | 'xlsx'; archive: Archive }
  | { format: 'parquet' | 'xls'; source: ByteSource; unpacking: Unpacking };

export type OpenContent = Content & {
  /** Refuses a file that has been written to since it was opened. The reader of text sees to that itself. */
  checkUnchanged(): void;
  close(): void;
};

const nothing = (): void => undefined;

function isText(head: Buffer): boolean {
  const start = head.toString('latin1', 0, 8);
  return !ZIP.test(start) && !PARQUET.test(start) && !XLS.test(start);
}

function binaryContent(source: ByteSource, outer: Unpacking | undefined): Content {
  const start = readSlice(source, 0, 8).toString('latin1');
  if (!ZIP.test(start)) {
    const format = PARQUET.test(start) ? 'parquet' : 'xls';
    return { format, source, unpacking: outer ?? new Unpacking(format, source.size) };
  }
  const entries = readDirectory(source);
  const format = isWorkbook(entries) ? 'xlsx' : 'zip';
  return { format, archive: new Archive(source, entries, format, outer ?? new Unpacking(format, source.size)) };
}

function openBinary(source: ByteSource, close: () => void, outer?: Unpacking): OpenContent {
  try {
    return { ...binaryContent(source, outer), checkUnchanged: nothing, close };
  } catch (error) {
    close();
    throw error;
  }
}

function openText(input: Input, head: Buffer): OpenContent {
  return { format: 'text', input, head, checkUnchanged: nothing, close: nothing };
}

/** @param outer The count of the archive that the stream comes from. */
export async function openStream(
  stream: AsyncIterable<Uint8Array>,
  signal: AbortSignal | undefined,
  outer?: Unpacking,
): Promise<OpenContent> {
  const { head, chunks } = await peek(stream);
  if (isText(head)) return openText({ stream: chunks }, head);
  const stored = await spool(chunks, signal, new BinaryWatch());
  if (!stored.isCut) return openBinary(stored.source, () => stored.close(), outer);
  stored.close();
  throw new DataError({ code: 'binaryStreamTooLong' });
}

/** Stops an endless stream that starts as an archive or as Parquet. */
class BinaryWatch {
  private static readonly MAX_BYTES = 2 ** 32;
  private size = 0;

  isRunaway(chunk: Buffer): boolean {
    return (this.size += chunk.length) > BinaryWatch.MAX_BYTES;
  }
}

async function openPath(path: string, signal: AbortSignal | undefined): Promise<OpenContent> {
  const file = openFile(path);
  const { fd, source } = file;
  if (!source) return openStream(createReadStream('', { fd }), signal);
  let isKeptOpen = false;
  try {
    const head = readSlice(source, 0, HEAD_BYTES);
    if (isText(head)) return openText({ path }, head);
    const content = binaryContent(source, undefined);
    const checkUnchanged = (): void => {
      if (file.hasGrown()) throw new FileChangedError();
    };
    isKeptOpen = true;
    return { ...content, checkUnchanged, close: () => closeSync(fd) };
  } finally {
    if (!isKeptOpen) closeSync(fd);
  }
}

export async function openContent(input: Input, signal: AbortSignal | undefined): Promise<OpenContent> {
  if ('path' in input) return openPath(input.path, signal);
  if ('stream' in input) return openStream(input.stream, signal);
  if ('text' in input) return openText(input, Buffer.from(input.text.slice(0, HEAD_BYTES)));
  const source = { bytes: input.bytes, size: input.bytes.length };
  const head = readSlice(source, 0, HEAD_BYTES);
  return isText(head) ? openText(input, head) : openBinary(source, nothing);
}
