import { closeSync } from 'node:fs';
import { DataError } from '../../errors';
import { openFile } from '../../input/bytes/file';
import { LF } from '../../input/bytes/lines';
import { readSlice } from '../../input/bytes/source';
import type { TextControl } from '../../input/read';
import { ScanMemory } from './scan-memory';

/** After so many polls without a change, a file is taken to be complete. */
export const QUIET_POLLS = 3;

function endsWithinLine(path: string): boolean {
  try {
    const { fd, source } = openFile(path);
    try {
      return source !== undefined && source.size > 0 && readSlice(source, source.size - 1, 1)[0] !== LF;
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
}

/** A file on disk that is read again and again, and may have changed in between. */
export class FollowedFile {
  /** Changes whenever a read may give something else. */
  version: string;
  private hasChanged = false;
  private pollsUntilWhole = 0;

  /** @param stamp That of a file which is taken to be complete. */
  constructor(
    private readonly path: string,
    private stamp = '',
    private readonly scans = new ScanMemory(),
  ) {
    this.version = stamp;
  }

  /** Whether it has changed lately, so that a last line without a line end may be half written. */
  get isBeingWritten(): boolean {
    return this.pollsUntilWhole > 0;
  }

  /**
   * Takes the stamp that the file now has, and returns whether it has to be read again.
   * @param isPoll Whether time has passed since the last look.
   */
  look(stamp: string, isPoll: boolean): boolean {
    if (stamp !== this.stamp) {
      this.version = this.stamp = stamp;
      this.hasChanged = true;
      this.pollsUntilWhole = QUIET_POLLS;
      return true;
    }
    const hasGoneQuiet = isPoll && this.isBeingWritten && --this.pollsUntilWhole === 0;
    if (!hasGoneQuiet || !endsWithinLine(this.path)) return false;
    this.version = `${stamp} with its last line`;
    return true;
  }

  /** Gives `read` what it needs to leave out a half-written line, and to parse only the new ones. */
  read<Result>(control: TextControl, read: (control: TextControl) => Promise<Result>): Promise<Result> {
    const dropUnfinishedLine = this.isBeingWritten;
    return this.scans.during(this.hasChanged, (scanRows) => read({ ...control, dropUnfinishedLine, scanRows }));
  }
}
