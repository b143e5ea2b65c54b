import type { Steps } from '../../engine/steps';
import { DataError } from '../../errors';
import type { TextControl } from '../../input/read';
import { type Listing, listFiles, statOf } from '../../input/sources/list';
import type { FileWatch } from '../../input/sources/memory';
import { FollowedFile } from './followed-file';

const FILES_PER_STEP = 100;

/** How the disk stood at one moment. */
export interface Stamps {
  /** By path. */
  files: Map<string, string>;
  /** Absent where the files could not be listed. */
  listing?: Listing;
  /** Whatever else the listing tells, such as what it leaves out or why it failed. */
  remarks: string;
}

/** Changes whenever the file does. The time of the last change of status tells of a write that kept the date. */
function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'missing';
}

/** The stamps of all that these files and folders stand for. */
export function* stampsOf(paths: readonly string[]): Steps<Stamps> {
  const files = new Map<string, string>();
  try {
    const listing = listFiles(paths);
    for (const { path } of listing.files) {
      if (files.set(path, stampOf(path)).size % FILES_PER_STEP === 0) yield;
    }
    return { files, listing, remarks: JSON.stringify(listing.notes) };
  } catch (error) {
    if (error instanceof DataError) return { files, remarks: error.message };
    throw error;
  }
}

/** The files of a source on disk. Those of the first look are taken to be complete. */
export class FollowedFiles implements FileWatch {
  private readonly files = new Map<string, FollowedFile>();
  private remarks?: string;

  /** Takes in how the disk now stands, and returns whether the source has to be read again. */
  look({ files, remarks }: Stamps, isPoll: boolean): boolean {
    const isFirst = this.remarks === undefined;
    let hasChanged = remarks !== this.remarks;
    this.remarks = remarks;
    for (const path of this.files.keys()) if (!files.has(path)) hasChanged = this.files.delete(path);
    for (const [path, stamp] of files) {
      if (isFirst) this.files.set(path, new FollowedFile(path, stamp));
      else if (this.fileAt(path).look(stamp, isPoll)) hasChanged = true;
    }
    return hasChanged;
  }

  versionOf(path: string): string {
    return this.fileAt(path).version;
  }

  isBeingWritten(path: string): boolean {
    return this.fileAt(path).isBeingWritten;
  }

  read<Result>(path: string, control: TextControl, read: (control: TextControl) => Promise<Result>): Promise<Result> {
    return this.fileAt(path).read(control, read);
  }

  /** The same files, for reads that are not to use or change the rows that are kept of them. */
  withoutScans(): Required<FileWatch> {
    return {
      versionOf: (path) => this.versionOf(path),
      isBeingWritten: (path) => this.isBeingWritten(path),
      read: (path, control, read) => read({ ...control, dropUnfinishedLine: this.isBeingWritten(path) }),
    };
  }

  private fileAt(path: string): FollowedFile {
    const file = this.files.get(path) ?? new FollowedFile(path);
    this.files.set(path, file);
    return file;
  }
}
