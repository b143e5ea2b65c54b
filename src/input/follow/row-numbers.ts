/** A file is known by so many of its first values. */
const FIRST_VALUES = 8;

/** Numbers the rows of a feed without times: from the same number in a rewritten file, and onwards in a rotated one. */
export class RowNumbers {
  private rowCount = 0;
  private rowsBeforeFile = 0;
  private firstValues: number[] = [];
  private valuesInFile = 0;

  restart(): void {
    this.valuesInFile = 0;
  }

  /** Turns a block's own numbers, from 0, into those of the feed. */
  number(times: Float64Array, values: Float64Array, rowCount: number): void {
    if (this.valuesInFile === 0 && values.length > 0) this.recognizeFile(values);
    for (let point = 0; point < values.length && this.valuesInFile + point < FIRST_VALUES; point++) {
      this.firstValues[this.valuesInFile + point] = values[point];
    }
    for (let point = 0; point < times.length; point++) times[point] += this.rowCount + 1;
    this.valuesInFile += values.length;
    this.rowCount += rowCount;
  }

  private recognizeFile(values: Float64Array): void {
    if (this.firstValues.length === 0) return;
    const isSame = this.firstValues.slice(0, values.length).every((value, point) => value === values[point]);
    if (isSame) this.rowCount = this.rowsBeforeFile;
    else [this.rowsBeforeFile, this.firstValues] = [this.rowCount, []];
  }
}
