import { type Listing, isFolder, statOf } from '../../input/sources/list';
import { type FileWatch, FolderMemory } from '../../input/sources/memory';
import { readSources } from '../../input/sources/read-sources';
import type { Dataset, Input, ReadControl } from '../../input/types';
import type { ParameterValues } from '../../options/parameters';
import type { PollResult } from '../../protocol/server-messages';
import { runSteps } from '../requests/steps';
import { FollowedFiles, stampsOf } from './followed-files';

/** Files and folders on disk, with what is kept of them from one read to the next. */
export class DiskSource {
  /** Goes up whenever a read may give something else. */
  version = 0;
  /** Those that were there at the last look. Where none was, all, so that reading names the cause. */
  present: string[];
  /** The first of those. It is a new object for each version. */
  first?: Input;
  private readonly files = new FollowedFiles();
  private readonly memory = new FolderMemory(this.files);
  private readonly asideWatch = this.files.withoutScans();
  private readonly asideMemory = new FolderMemory(this.asideWatch);
  private lastAside?: Promise<Dataset>;
  private listing?: Listing;
  private isGone = false;
  /** Whether a poll has just found a change, so that the read which follows need not look again. */
  private isLookFresh = false;

  constructor(readonly paths: string[]) {
    this.present = paths;
  }

  /** Says once that the source is gone, and leaves what was read of it. */
  async poll(): Promise<PollResult> {
    const wasGone = this.isGone;
    this.isGone = !this.paths.some(statOf);
    if (this.isGone) return wasGone ? 'unchanged' : 'gone';
    const hasChanged = (await this.look(true)) || wasGone;
    this.isLookFresh = hasChanged;
    return hasChanged ? 'changed' : 'unchanged';
  }

  /** Comes before a read, so that a file which changes during the read is found changed by the next poll. */
  async refresh(): Promise<void> {
    if (!this.isLookFresh) await this.look(false);
    this.isLookFresh = false;
  }

  read(parameters: ParameterValues, control: ReadControl): Promise<Dataset> {
    return this.readWith(this.files, this.memory, parameters, control);
  }

  /** A second way of reading, with a memory of its own. It does not displace the rows that are kept of a large file. */
  readAside(parameters: ParameterValues): Promise<Dataset> {
    const read = (): Promise<Dataset> => this.readWith(this.asideWatch, this.asideMemory, parameters, {});
    // A memory takes one read at a time.
    return (this.lastAside = this.lastAside?.then(read, read) ?? read());
  }

  private readWith(
    watch: Required<FileWatch>,
    memory: FolderMemory,
    parameters: ParameterValues,
    control: ReadControl,
  ): Promise<Dataset> {
    const { present: paths, listing } = this;
    const read = (given: ReadControl): Promise<Dataset> => readSources({ paths, listing }, parameters, given, memory);
    return paths.length === 1 && !isFolder(paths[0]) ? watch.read(paths[0], control, read) : read(control);
  }

  private async look(isPoll: boolean): Promise<boolean> {
    const present = this.paths.filter(statOf);
    this.present = present.length > 0 ? present : this.paths;
    const stamps = await runSteps(stampsOf(this.present));
    this.listing = stamps.listing;
    const hasChanged = this.files.look(stamps, isPoll);
    if (!hasChanged) return false;
    this.version++;
    this.first = { path: this.present[0] };
    return true;
  }
}
