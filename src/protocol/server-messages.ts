// Between the extension and the language server. Documents are named by their URI.
import type { OutputFormat } from '../options/entries/output';
import type { ParameterValues } from '../options/parameters';
import type { TableName as ExportName } from '../output/tables/catalog';
import type { ChangesPage, ChangesQuery, News, Seen } from './changes';
import type { Scene } from './chart';
import type { DataPage, DataQuery } from './data';
import type { Fault, Reply } from './fault';
import type { Overview } from './overview';
import type { Answers, Query, QueryOf } from './queries';
import type { RowRange } from './tables';
import type { View } from './view';

export type { ExportName };

/**
 * Files or folders for the server to read itself, or the content of a file that is unsaved or not on disk. With
 * `isWhole`, nothing that was read before is used, and no file is taken to be in the middle of being written.
 */
export type Source =
  { path: string; isWhole: boolean } | { paths: string[]; isWhole: boolean } | { text: string } | { base64: string };

/** What has become of a source on disk since it was last read or polled. */
export type PollResult = 'unchanged' | 'changed' | 'gone';

export interface AnalyzeRequest {
  /** Without one, the last stands. */
  source?: Source;
  /** What was stored, for a server that does not know the source yet. */
  seen?: Seen;
  parameters: ParameterValues;
  /** Whether to read highs and lows where the source has them. */
  prefersCandles?: boolean;
  /** An earlier `unchosenWindow`. It stands in for the default, as long as the rows allow it. */
  keptWindow?: string;
}

/** A window that was kept and the default that it stands in for, as people say them. */
export interface WindowOffer {
  kept: string;
  suggested: string;
}

/** The last scene that was asked for, under new parameters. Sending it along saves the chart a round trip. */
export interface SceneAhead {
  query: QueryOf<'scene'>;
  scene: Scene;
}

export interface Analyzed {
  overview: Overview;
  /** The parameters with which the CLI gives the same. */
  applied: ParameterValues;
  /** The window that was used, where the parameters name none. */
  unchosenWindow?: string;
  windowOffer?: WindowOffer;
  /** Of the files that were named together, those that are gone. */
  goneNames: string[];
  ahead?: SceneAhead;
}

/** `isLocked` says that a file could not be opened, but may be in a moment. */
export type Outcome = (Analyzed | { fault: Fault }) & { isLocked?: boolean };

/** A whole table of every series, or the rows that the editor shows. */
export type Rows = ExportName | RowRange;

export interface ExportRequest {
  uri: string;
  rows: Rows;
  /** Leaves out of a whole table the rows of the source that are not known in this view. */
  view?: View;
  /** CSV without one. */
  format?: OutputFormat;
  bom: boolean;
}

/** Where a source's lines are. `path` is absent where that is the source itself. */
export interface SourcePlace {
  path?: string;
  /** Its path within an archive. */
  entry?: string;
  kind: 'text' | 'compressed' | 'table';
}

export interface ServerRequests {
  /** The last good analysis stays until another succeeds. */
  analyze: [{ uri: string } & AnalyzeRequest, Outcome];
  poll: [{ uri: string }, Reply<PollResult>];
  changes: [{ uri: string; query: ChangesQuery }, Reply<ChangesPage>];
  /** `lowestPass` is that of the turns to tell of; 0 for none. */
  news: [{ uri: string; lowestPass: number }, Reply<News>];
  markSeen: [{ uri: string; view: View }, Reply<Seen>];
  query: [{ uri: string; query: Query }, Reply<Answers[keyof Answers]>];
  /** Answered for a file that was refused, too. */
  preview: [{ uri: string; query: DataQuery }, Reply<DataPage>];
  /** The date of "As known on" as people read it; null where it hides no row. */
  knownDate: [{ uri: string; view: View }, Reply<string | null>];
  /** `file` is an index into the files that were read together. */
  sourceFile: [{ uri: string; file?: number }, Reply<SourcePlace>];
  copyRows: [{ uri: string; range: RowRange }, Reply<string>];
  /** Neither `sources` nor any other file that was read is replaced. */
  save: [ExportRequest & { path: string; replace: boolean; sources: string[] }, Reply<null>];
  /** The same as text, for a target that is not on disk. Parquet comes as Base64. */
  tableText: [ExportRequest, Reply<string>];
  /** `sample` is the path of the analyzed file, where the disk has what was analyzed. */
  sparkJob: [{ uri: string; table: ExportName; sample?: string; input: string; output: string }, Reply<string>];
  close: [{ uri: string }, null];
}

export type RequestName = keyof ServerRequests;

export function methodOf(name: RequestName): string {
  return `trendcalculus/${name}`;
}

export const PROGRESS_METHOD = 'trendcalculus/progress';

export interface FileProgress {
  done: number;
  count: number;
}

export interface ReadProgress {
  uri: string;
  /** From 0 to 1. */
  share: number;
  /** Where several files are read. */
  files?: FileProgress;
}
