import { parentPort, workerData } from 'node:worker_threads';
import { UTC } from '../../time/zone';
import type { Part } from './part';
import { Precedents } from './precedents';
import { type AheadBatch, type AheadJob, take } from './read-ahead';
import { readFileFrom } from './read-file';
import { withSmallFile } from './small-file';

const BATCH_FILES = 32;

const { files, options, control, taken, maxPoints } = workerData as AheadJob;
const precedents = new Precedents();

async function readPart(index: number): Promise<Part | undefined> {
  const outcomes = await withSmallFile(files[index].path, async (input) =>
    input ? readFileFrom(input, files[index], options, { ...control, precedents }) : [],
  );
  const [only] = outcomes;
  const isPlain = outcomes.length === 1 && only.entry === undefined && 'part' in only;
  return isPlain && only.part.zones.every((zone) => zone === UTC) ? only.part : undefined;
}

function sendable(part: Part): AheadBatch[number][1] {
  const rows = part.rows.map((each) => ({ ...each, zone: undefined }));
  return Object.assign({ ...part, rows }, { zones: undefined });
}

async function readFromEnd(): Promise<void> {
  const batch: AheadBatch = [];
  let pointCount = 0;
  for (let index = files.length - 1; index >= 0 && pointCount < maxPoints; index--) {
    if (!take(taken, index)) continue;
    const part = await readPart(index);
    pointCount += part?.pointCount ?? 0;
    if (batch.push([index, part && sendable(part)]) === BATCH_FILES) parentPort?.postMessage(batch.splice(0));
  }
  parentPort?.postMessage(batch);
}

void readFromEnd();
