import { DataError } from '../../errors';
import { type Place, type ReadFile, labelsOf } from './join';
import type { ListedFile } from './list';
import { inFiles } from './notes';
import type { Outcome } from './part';

type Refused = Place & { error: DataError };

/** The file's error, with its name. */
export function refusal({ error, ...place }: Refused): DataError {
  if (error.detail.code === 'cannotRead') return error;
  return new DataError(inFiles(error.detail, labelsOf([place])), error.option);
}

/** Sorts what came of each file, and stops at what cannot be passed over. */
export class Findings {
  read: (ReadFile & { isNamed: boolean })[] = [];
  readonly refused: Refused[] = [];
  readonly savedTables: Place[] = [];

  constructor(private readonly isStrict: boolean) {}

  add(file: ListedFile, outcomes: readonly Outcome[]): void {
    for (const outcome of outcomes) {
      const place = { path: file.path, entry: outcome.entry };
      const isNamed = file.isNamed && outcomes.length === 1;
      if ('isSavedTable' in outcome) this.savedTables.push(place);
      else if ('error' in outcome) this.refuse({ ...place, error: outcome.error }, isNamed);
      else this.read.push({ ...place, part: outcome.part, isNamed });
    }
  }

  /** Beside files with values, one without is no event log but a file that cannot be read. */
  refuseLogsAmongValues(): void {
    const isLog = ({ part }: ReadFile): boolean => part.reading.values.length === 0;
    if (this.read.every(isLog)) return;
    for (const { path, entry, isNamed } of this.read.filter(isLog)) {
      this.refuse({ path, entry, error: new DataError({ code: 'noValuesAmongFiles' }, 'value') }, isNamed);
    }
    this.read = this.read.filter((file) => !isLog(file));
  }

  private refuse(refused: Refused, isNamed: boolean): void {
    if (this.isStrict || isNamed) throw refusal(refused);
    this.refused.push(refused);
  }
}
