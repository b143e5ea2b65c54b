import { type ListedFile, statOf } from '../../input/sources/list';
import { type FileReader, readFile } from '../../input/sources/read-file';
import type { Outcome } from '../../input/sources/part';
import { readingKey } from '../../options/parameters';
import { FollowedFile } from './growth';
import { isLockError } from './locks';

interface Remembered {
  stamp: string;
  followed: FollowedFile;
  outcomes: Outcome[];
}

/** Changes whenever the file does. The time of the last change of status tells of a write that kept the date. */
function stampOf({ path, isNamed }: ListedFile): string {
  const stats = statOf(path);
  return [isNamed, stats?.ino, stats?.size, stats?.mtimeMs, stats?.ctimeMs].join();
}

/** The files that are analyzed together. Each is read again only when it, or the way to read it, has changed. */
export class RememberedFiles {
  private readonly files = new Map<string, Remembered>();
  private readonly asked = new Set<string>();

  readonly read: FileReader = async (file, options, control) => {
    const { path } = file;
    const [stamp, key] = [stampOf(file), readingKey(options) + path];
    const before = this.files.get(key);
    this.asked.add(key);
    if (before?.stamp === stamp) return before.outcomes;

    const followed = before?.followed ?? new FollowedFile(path);
    const outcomes = await followed.read(control, (given) => readFile(file, options, given));
    const isLocked = outcomes.some((outcome) => 'error' in outcome && isLockError(outcome.error));
    if (!isLocked) this.files.set(key, { stamp, followed, outcomes });
    return outcomes;
  };

  /** Lets go of the files that were not asked for since this was last called. */
  forgetOthers(): void {
    for (const key of this.files.keys()) if (!this.asked.has(key)) this.files.delete(key);
    this.asked.clear();
  }

  /** Takes every file as complete, so that a last line without a line end is read. */
  takeAsWhole(): void {
    for (const [key, { followed }] of this.files) if (followed.isGrowing) this.files.delete(key);
  }
}
