import { parentPort, workerData } from 'node:worker_threads';
import { UTC } from '../../time/zone';
import { type DataFile, hasData } from './file-read';
import { type AheadBatch, type AheadJob, take } from './read-ahead';
import { readFileFrom } from './read-file';
import { withSmallFile } from './small-file';

const BATCH_FILES = 32;

const { files, settings, control, taken, maxPoints } = workerData as AheadJob;

async function readSendable(index: number): Promise<DataFile | undefined> {
  const [read, another] = await withSmallFile(files[index].path, async (input) =>
    input ? readFileFrom(input, files[index], settings, control) : [],
  );
  if (!read || another || !hasData(read) || read.data.zones.some((zone) => zone !== UTC)) return undefined;
  const rows = read.data.rows.map((each) => ({ ...each, zone: undefined }));
  return { ...read, data: { ...read.data, rows, zones: [] } };
}

async function readFromEnd(): Promise<void> {
  const batch: AheadBatch = [];
  let pointCount = 0;
  for (let index = files.length - 1; index >= 0 && pointCount < maxPoints; index--) {
    if (!take(taken, index)) continue;
    const read = await readSendable(index);
    pointCount += read?.data.pointCount ?? 0;
    if (batch.push([index, read]) === BATCH_FILES) parentPort?.postMessage(batch.splice(0));
  }
  parentPort?.postMessage(batch);
}

void readFromEnd();
