import type { Reading } from '../types';
import type { SourceRecord } from './text-lines';

/** An open source, of any format, whose rows can be asked for by line. */
export interface SourceRows {
  lineCount: number;
  /** The records from line `first`, where one starts, to the one that holds line `last`. */
  records(first: number, last: number, delimiter: string | undefined): Promise<SourceRecord[]>;
  /** How its first rows would be read; undefined where they hold no table. */
  guessReading(): Promise<Reading | undefined>;
  close(): void;
}
