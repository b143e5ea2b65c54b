import type { TextControl } from '../read';
import type { FileRead } from './file-read';
import type { JoinedSeries } from './join';
import type { ListedFile } from './list';

/** What a caller that reads a folder again and again knows of its files. */
export interface FileWatch {
  /** Asked before a file's bytes are read. The file is parsed again when this has changed. */
  versionOf(path: string): string;
  /** Such a file is read on the calling thread, through `read`. Any other may be read whole by another thread. */
  isBeingWritten?(path: string): boolean;
  /** Wraps each read of a file on the calling thread. */
  read?<Result>(path: string, control: TextControl, read: (control: TextControl) => Promise<Result>): Promise<Result>;
}

/** Keeps what the last finished read asked for, and what has been asked for since. */
class RecentlyUsed<Value> {
  private before = new Map<string, Value>();
  private now = new Map<string, Value>();

  get(key: string): Value | undefined {
    const value = this.now.get(key) ?? this.before.get(key);
    if (value !== undefined) this.now.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    this.now.set(key, value);
  }

  dropUnused(): void {
    [this.before, this.now] = [this.now, new Map<string, Value>()];
  }
}

interface KeptFile {
  version: string;
  /** By the settings, and the entry where only one of an archive was read. */
  reads: RecentlyUsed<FileRead[]>;
}

/**
 * What the last read of several files made of each, and the series that it joined. It changes no result: all that it
 * keeps is a function of the files and of the key that it is kept under. It takes one read at a time.
 */
export class FolderMemory {
  /** By name, after a key of the caller's. */
  readonly joins = new RecentlyUsed<JoinedSeries>();
  private files = new Map<string, KeptFile>();

  constructor(readonly watch: FileWatch = { versionOf: () => '' }) {}

  /** Forgets what has changed or gone. */
  start(listed: readonly ListedFile[]): void {
    const before = this.files;
    this.files = new Map();
    for (const { path, isNamed } of listed) {
      const [kept, version] = [before.get(path), `${isNamed} ${this.watch.versionOf(path)}`];
      this.files.set(path, kept?.version === version ? kept : { version, reads: new RecentlyUsed() });
    }
  }

  recall({ path, entry }: ListedFile, key: string): FileRead[] | undefined {
    return this.files.get(path)?.reads.get(entry === undefined ? key : key + entry);
  }

  keep({ path, entry }: ListedFile, key: string, reads: FileRead[]): void {
    // A lock or a permission may go while the file stays as it is.
    if (reads.some(({ error }) => error?.detail.code === 'cannotRead')) return;
    this.files.get(path)?.reads.set(entry === undefined ? key : key + entry, reads);
  }

  finish(): void {
    this.joins.dropUnused();
    for (const { reads } of this.files.values()) reads.dropUnused();
  }
}
