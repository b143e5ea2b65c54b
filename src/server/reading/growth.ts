import { closeSync } from 'node:fs';
import { DataError } from '../../errors';
import { openFile } from '../../input/bytes/file';
import { readSlice } from '../../input/bytes/source';
import type { TextControl } from '../../input/read';
import { ScanMemory } from './scan-memory';

const TAIL_BYTES = 1024;

/** How a file ended when it was last looked at. */
interface FileEnd {
  size: number;
  tail: Buffer;
  /** Whether its last change was an append, so that a last line without a line end may be half written. */
  isGrowing: boolean;
}

function lookAtEnd(path: string, before: FileEnd | undefined): FileEnd | undefined {
  const { fd, source } = openFile(path);
  try {
    if (!source) return undefined;
    const tailAt = (size: number): Buffer =>
      readSlice(source, Math.max(0, size - TAIL_BYTES), Math.min(size, TAIL_BYTES));
    const continues = before !== undefined && source.size >= before.size && tailAt(before.size).equals(before.tail);
    const isGrowing = continues && (source.size > before.size || before.isGrowing);
    return { size: source.size, tail: tailAt(source.size), isGrowing };
  } finally {
    closeSync(fd);
  }
}

/** A file on disk that is read again and again, and may have grown in between. */
export class FollowedFile {
  private end?: FileEnd;

  constructor(
    readonly path: string,
    private readonly scans = new ScanMemory(),
  ) {}

  get isGrowing(): boolean {
    return this.end?.isGrowing ?? false;
  }

  /** Gives `read` what it needs to leave out a half-written line, and to parse only the new ones. */
  read<Result>(control: TextControl, read: (control: TextControl) => Promise<Result>): Promise<Result> {
    try {
      this.end = lookAtEnd(this.path, this.end);
    } catch (error) {
      // Reading it will name the cause.
      if (!(error instanceof DataError)) throw error;
    }
    const { isGrowing } = this;
    return this.scans.during(isGrowing, (scanRows) => read({ ...control, dropUnfinishedLine: isGrowing, scanRows }));
  }

  /** For a file that grew while it was being read. */
  takeAsGrowing(): void {
    if (this.end) this.end.isGrowing = true;
  }

  /** For a file that is known to be complete, so that a last line without a line end is read. */
  takeAsWhole(): void {
    this.end = undefined;
  }
}
