import { DataError } from '../../errors';
import type { OptionTexts } from '../../options/catalog';
import { MAX_ROWS } from '../limits';
import { findProof, isBoundBy, needsOrder } from './date-order';
import { Precedents } from './precedents';
import type { Outcome } from './part';
import type { TextControl } from '../read';

/** A cancellation is let in this often. */
const BUSY_MILLISECONDS = 20;

type Read<File> = (file: File, options: OptionTexts, control: TextControl) => Promise<Outcome[]>;

function rowCountOf(outcome: Outcome): number {
  return 'part' in outcome ? outcome.part.pointCount / Math.max(1, outcome.part.reading.values.length) : 0;
}

async function readInTurn<File>(
  files: readonly File[],
  read: Read<File>,
  options: OptionTexts,
  control: TextControl,
): Promise<Outcome[][]> {
  const count = files.length;
  const outcomes: Outcome[][] = [];
  const precedents = new Precedents();
  let rowCount = 0;
  let nextPause = Date.now() + BUSY_MILLISECONDS;
  for (const [done, file] of files.entries()) {
    if (Date.now() > nextPause) {
      await new Promise(setImmediate);
      nextPause = Date.now() + BUSY_MILLISECONDS;
    }
    control.signal?.throwIfAborted();
    const onProgress: TextControl['onProgress'] = (share, entries) =>
      control.onProgress?.((done + share) / count, count > 1 ? { done, count } : entries);
    onProgress(0);
    outcomes.push(await read(file, options, { ...control, onProgress, precedents }));
    for (const outcome of outcomes[done]) rowCount += rowCountOf(outcome);
    if (rowCount > MAX_ROWS) throw new DataError({ code: 'tooManyRowsInFiles', limit: MAX_ROWS });
  }
  return outcomes;
}

/** Reads the files of a folder or an archive, each alone, and again those whose order of dates the others settle. */
export async function readEach<File>(
  files: readonly File[],
  read: Read<File>,
  options: OptionTexts,
  control: TextControl,
): Promise<Outcome[][]> {
  const outcomes = await readInTurn(files, read, options, control);
  const proof = options.dateOrder === undefined ? findProof(outcomes.flat()) : undefined;
  if (!proof) return outcomes;
  const unsure = [...files.keys()].filter((index) => outcomes[index].some((one) => needsOrder(one, proof)));
  const again = await readInTurn(
    unsure.map((index) => files[index]),
    read,
    { ...options, dateOrder: proof.order },
    { ...control, onProgress: undefined },
  );
  for (const [at, index] of unsure.entries()) {
    if (again[at].some((outcome) => isBoundBy(outcome, proof))) outcomes[index] = again[at];
  }
  return outcomes;
}
