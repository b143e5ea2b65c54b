import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Series } from '../../engine/series';
import { DataError } from '../../errors';
import { readSources } from '../../input/sources/read-sources';
import type { Dataset, Input, ReadControl } from '../../input/types';
import { OPTIONS } from '../../options/catalog';
import { PARAMETER_NAMES, type ParameterValues, readingKey } from '../../options/parameters';
import { selectSeries } from '../../options/selection';
import type { PollResult, Source } from '../../protocol/server-messages';
import { Memo } from '../analysis/memo';
import { DiskSource } from './disk-source';
import { hasLockedFile, isLockError } from './locks';
import { matchSeries } from './versions';

const NEEDS: ReadControl = { keepLines: true, keepVolumes: true, allowEventLog: true };

export interface Loaded {
  dataset: Dataset;
  /** Whether the preference for candles was met. */
  addsCandles: boolean;
}

/** What is kept of a folder's files is kept by their options, so a new window or series on show must not be among them. */
function readingOptions(parameters: ParameterValues): ParameterValues {
  const names = PARAMETER_NAMES.filter((name) => OPTIONS[name].changesReading && parameters[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, parameters[name]]));
}

function offersCandles({ files, reading }: Dataset): boolean {
  return (files ?? [{ reading }]).every((file) => file.reading.offersCandles);
}

/**
 * The one owner of what was read of a source. It reads again only when the source, or the way to read it, has changed,
 * and tells of each series whether it is unchanged, grown or new (`versions.ts`).
 */
export class LoadedSource {
  private content?: DiskSource | Input;
  /** Whether the disk is to be looked at before the last read is used. */
  private isInDoubt = false;
  private readonly loads = new Memo<Loaded>();
  private offeredCandles = true;
  private readonly selected = new Memo<Series[]>();
  private latest?: { key: string; series: Series[] };

  /** The source or, of several files, the first. */
  get input(): Input | undefined {
    return this.content instanceof DiskSource ? this.content.first : this.content;
  }

  /** Of the files that were named together, those that the last read had to go without. */
  get goneNames(): string[] {
    const present = new Set(this.disk?.present);
    return this.disk?.paths.filter((path) => !present.has(path)).map((path) => basename(path)) ?? [];
  }

  /** A source on disk that `isWhole` is read afresh, with nothing kept of it. */
  set(source: Source): void {
    this.isInDoubt = true;
    if ('text' in source) this.content = source;
    else if ('base64' in source) this.content = { bytes: Buffer.from(source.base64, 'base64') };
    else {
      const paths = 'paths' in source ? source.paths : [source.path];
      if (!source.isWhole && isDeepStrictEqual(paths, this.disk?.paths)) return;
      this.content = new DiskSource(paths);
      this.latest = undefined;
    }
  }

  async poll(): Promise<PollResult> {
    return (await this.disk?.poll()) ?? 'unchanged';
  }

  /** @param prefersCandles Whether to read highs and lows if every file has them. */
  async load(parameters: ParameterValues, control: ReadControl, prefersCandles = false): Promise<Loaded> {
    const { content, disk } = this;
    if (!content) throw new DataError({ code: 'analysisNotReady' });
    const keysNow = (): unknown[] => [content, disk?.version, readingKey(parameters), prefersCandles];
    if (this.isInDoubt || !this.loads.peek(keysNow())) await disk?.refresh();
    this.isInDoubt = false;
    const keys = keysNow();
    const last = this.loads.peek(keys);
    if (last) return last;

    const read = (more: ParameterValues): Promise<Dataset> => {
      const way = [readingOptions({ ...parameters, ...more }), { ...control, ...NEEDS }] as const;
      return content instanceof DiskSource ? content.read(...way) : readSources(content, ...way);
    };
    const loaded = prefersCandles ? await this.preferCandles(read) : { dataset: await read({}), addsCandles: false };
    this.offeredCandles = offersCandles(loaded.dataset);
    // A lock that is let go changes no stamp, so what was read around one is not kept.
    return hasLockedFile(loaded.dataset) ? loaded : this.loads.get(keys, () => loaded);
  }

  /** Reads the source in another way, and leaves what `load` gave as it is. */
  readAside(parameters: ParameterValues): Promise<Dataset> {
    const { content } = this;
    if (!content) throw new DataError({ code: 'analysisNotReady' });
    const options = readingOptions(parameters);
    return content instanceof DiskSource ? content.readAside(options) : readSources(content, options);
  }

  /** The series to analyze, each matched with the version that was last handed out. */
  seriesWithin(dataset: Dataset, parameters: ParameterValues): Series[] {
    const { from, to, dropSpikes } = parameters;
    return this.selected.get([dataset, from, to, dropSpikes], () => {
      const key = readingKey(parameters);
      const before = this.latest?.key === key ? this.latest.series : [];
      this.latest = { key, series: matchSeries(before, selectSeries(dataset.series, { from, to, dropSpikes })) };
      return this.latest.series;
    });
  }

  private get disk(): DiskSource | undefined {
    return this.content instanceof DiskSource ? this.content : undefined;
  }

  /** Tries first the way that the last read suggests, so that one read is usually enough. */
  private async preferCandles(read: (more: ParameterValues) => Promise<Dataset>): Promise<Loaded> {
    const plain = this.offeredCandles ? undefined : await read({});
    if (!plain || offersCandles(plain)) {
      const dataset = await read({ candles: 'true' }).catch((error: unknown) => {
        if (!(error instanceof DataError) || isLockError(error)) throw error;
      });
      const isMet = dataset?.series[0].candles && !dataset.skippedFiles?.some(({ option }) => option === 'candles');
      if (isMet) return { dataset, addsCandles: true };
    }
    return { dataset: plain ?? (await read({})), addsCandles: false };
  }
}
