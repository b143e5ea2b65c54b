import type { Steps } from '../../engine/steps';
import { DataError } from '../../errors';
import type { TextControl } from '../../input/read';
import { listFiles, statOf } from '../../input/sources/list';
import { FollowedFile } from './followed-file';

const FILES_PER_STEP = 100;

/** How the disk stood at one moment. */
export interface Stamps {
  /** By path. */
  files: Map<string, string>;
  /** Whatever else the listing tells, such as why it failed. */
  listing: string;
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
    for (const { path } of listFiles(paths)) {
      if (files.set(path, stampOf(path)).size % FILES_PER_STEP === 0) yield;
    }
    return { files, listing: '' };
  } catch (error) {
    if (error instanceof DataError) return { files, listing: error.message };
    throw error;
  }
}

/** The files of a source on disk. Those of the first look are taken to be complete. */
export class FollowedFiles {
  private readonly files = new Map<string, FollowedFile>();
  private listing?: string;

  /** Takes in how the disk now stands, and returns whether the source has to be read again. */
  look({ files, listing }: Stamps, isPoll: boolean): boolean {
    const isFirst = this.listing === undefined;
    let hasChanged = listing !== this.listing;
    this.listing = listing;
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

  read<Result>(path: string, control: TextControl, read: (control: TextControl) => Promise<Result>): Promise<Result> {
    return this.fileAt(path).read(control, read);
  }

  private fileAt(path: string): FollowedFile {
    const file = this.files.get(path) ?? new FollowedFile(path);
    this.files.set(path, file);
    return file;
  }
}
