import { join } from 'node:path';
import type { Series } from '../engine/series';
import { labelsOf } from '../input/sources/file-names';
import { type Sources, readSources } from '../input/sources/read-sources';
import type { Dataset } from '../input/types';
import { wordMessage } from '../messages/message';
import { countOf, printable } from '../messages/text';
import { selectSeries } from '../options/selection';
import { suspectNotes } from '../output/suspects';
import type { Request } from './arguments';
import { tell, withProgress } from './terminal';

const SHOWN_PROBLEMS = 5;
const SHOWN_FILES = 20;

export interface Loaded {
  dataset: Dataset;
  /** What `--only`, `--from`, `--to` and `--drop-spikes` leave. */
  series: Series[];
  /** False for an event log. */
  hasValues: boolean;
}

function warnOfFiles({ skippedFiles = [] }: Dataset): void {
  const shown = skippedFiles.slice(0, SHOWN_FILES);
  for (const [index, label] of labelsOf(shown).entries()) {
    tell(`warning: ${printable(label)} skipped: ${wordMessage(shown[index].reason)}`);
  }
  if (skippedFiles.length > shown.length) {
    tell(`warning: ${countOf(skippedFiles.length, 'file')} skipped in all. --strict stops at the first.`);
  }
}

function warnOfRows({ problems, unreadableCount, files }: Dataset): void {
  const shown = problems.slice(0, SHOWN_PROBLEMS);
  const labels = files && shown.length > 0 ? labelsOf(files) : undefined;
  for (const { line, reason, file = 0 } of shown) {
    tell(`warning: ${labels ? `${printable(labels[file])}, ` : ''}line ${line} skipped: ${wordMessage(reason)}.`);
  }
  if (unreadableCount > shown.length) {
    tell(`warning: ${countOf(unreadableCount, 'unreadable row')} skipped in all. --strict stops at the first.`);
  }
}

/** Reads the request's files and tells of whatever was guessed or skipped. */
export async function load({ files, options }: Request, allowEventLog = false): Promise<Loaded> {
  const sources: Sources = files[0] === '-' ? { stream: process.stdin } : { paths: files };
  const workerPath = join(__dirname, 'scan-worker.js');
  const dataset = await withProgress('Reading', (onProgress) =>
    readSources(sources, options, { allowEventLog, workerPath, onProgress }),
  );
  for (const note of dataset.notes) tell(`note: ${wordMessage(note)}`);
  if (dataset.missingCount > 0) tell(`note: ${countOf(dataset.missingCount, 'missing value')} skipped.`);
  warnOfRows(dataset);
  warnOfFiles(dataset);
  const series = selectSeries(dataset.series, options);
  for (const note of suspectNotes(series)) tell(`note: ${wordMessage(note)}`);
  return { dataset, series, hasValues: dataset.reading.values.length > 0 };
}
