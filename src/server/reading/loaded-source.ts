import type { Series } from '../../engine/series';
import { DataError } from '../../errors';
import { isFolder } from '../../input/sources/list';
import { type Sources, readSources } from '../../input/sources/read-sources';
import type { Dataset, Input, ReadControl } from '../../input/types';
import { type ParameterValues, readingKey } from '../../options/parameters';
import { selectSeries } from '../../options/selection';
import type { Source } from '../../protocol/server-messages';
import { Memo } from '../analysis/memo';
import { FollowedFile } from './growth';
import { isLockError } from './locks';
import { RememberedFiles } from './remembered-files';
import { matchSeries } from './versions';

const NEEDS: ReadControl = { keepLines: true, keepVolumes: true, allowEventLog: true };

export interface Loaded {
  dataset: Dataset;
  /** Whether the preference for candles was met. */
  addsCandles: boolean;
}

function sourcesOf(source: Source): Sources {
  return 'base64' in source ? { bytes: Buffer.from(source.base64, 'base64') } : source;
}

function offersCandles({ files, reading }: Dataset): boolean {
  return (files ?? [{ reading }]).every((file) => file.reading.offersCandles);
}

/** A source and its dataset. It is read again only when it, or the way to read it, has changed. */
export class LoadedSource {
  /** The source or, of several files, the first. */
  input?: Input;
  private sources?: Sources;
  /** Where the source is one file on disk. */
  private file?: FollowedFile;
  private readonly files = new RememberedFiles();
  private last?: { key: string; loaded: Loaded };
  private offeredCandles = true;
  private readonly selected = new Memo<Series[]>();
  private latest?: { key: string; series: Series[] };

  set(source: Source): void {
    if (!('isWhole' in source) || source.isWhole) {
      this.file?.takeAsWhole();
      this.files.takeAsWhole();
    }
    this.sources = sourcesOf(source);
    this.input = 'paths' in this.sources ? { path: this.sources.paths[0] } : this.sources;
    this.last = undefined;
  }

  /** @param prefersCandles Whether to read highs and lows if every file has them. */
  async load(parameters: ParameterValues, control: ReadControl, prefersCandles = false): Promise<Loaded> {
    const { sources } = this;
    const key = `${readingKey(parameters)} ${prefersCandles}`;
    if (this.last?.key === key) return this.last.loaded;
    if (!sources) throw new DataError({ code: 'analysisNotReady' });
    const read = (more: ParameterValues): Promise<Dataset> => this.read(sources, { ...parameters, ...more }, control);
    const loaded = prefersCandles ? await this.preferCandles(read) : { dataset: await read({}), addsCandles: false };
    this.offeredCandles = offersCandles(loaded.dataset);
    if (sources === this.sources) this.last = { key, loaded };
    return loaded;
  }

  /** The dataset's series from "From" to "To", each matched with the version that was last handed out. */
  seriesWithin(dataset: Dataset, parameters: ParameterValues): Series[] {
    const { from, to } = parameters;
    return this.selected.get([dataset, from, to], () => {
      const key = readingKey(parameters);
      const before = this.latest?.key === key ? this.latest.series : [];
      this.latest = { key, series: matchSeries(before, selectSeries(dataset.series, { from, to })) };
      return this.latest.series;
    });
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

  private async read(sources: Sources, parameters: ParameterValues, control: ReadControl): Promise<Dataset> {
    const path = 'path' in sources && !isFolder(sources.path) ? sources.path : undefined;
    if (this.file?.path !== path) this.file = path === undefined ? undefined : new FollowedFile(path);
    const { file } = this;
    const read = (given: ReadControl): Promise<Dataset> =>
      readSources(sources, parameters, { ...given, ...NEEDS }, this.files.read);
    const dataset = await (file ? file.read(control, read) : read(control));
    if (dataset.droppedUnfinishedLine) file?.takeAsGrowing();
    this.files.forgetOthers();
    return dataset;
  }
}
