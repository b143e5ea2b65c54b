import type { Outcome } from '../../input/sources/part';
import { type FileReader, readFile } from '../../input/sources/read-file';
import { readingKey } from '../../options/parameters';
import type { FollowedFiles } from './followed-files';
import { isLockError } from './locks';

/** The files that are analyzed together. Each is read again only when it, or the way to read it, has changed. */
export class RememberedFiles {
  private readonly files = new Map<string, { version: string; outcomes: Outcome[] }>();
  private readonly asked = new Set<string>();

  constructor(private readonly followed: FollowedFiles) {}

  readonly read: FileReader = async (file, options, control) => {
    const { path } = file;
    const [version, key] = [this.followed.versionOf(path), readingKey(options) + path];
    const before = this.files.get(key);
    this.asked.add(key);
    if (before?.version === version) return before.outcomes;

    const outcomes = await this.followed.read(path, control, (given) => readFile(file, options, given));
    const isLocked = outcomes.some((outcome) => 'error' in outcome && isLockError(outcome.error));
    if (!isLocked) this.files.set(key, { version, outcomes });
    return outcomes;
  };

  /** Lets go of the files that were not asked for since this was last called. */
  forgetOthers(): void {
    for (const key of this.files.keys()) if (!this.asked.has(key)) this.files.delete(key);
    this.asked.clear();
  }
}
