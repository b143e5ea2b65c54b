import { DAY, HOUR, MINUTE, SECOND } from '../../../time/units';
import { splitClock } from '../../cells/clock';
import { toRegex } from '../../cells/pattern';
import { spanStart } from '../../cells/spans';
import { splitZoneName } from '../../cells/zone-names';
import type { ClockStyle, DateSpelling, TimeField, TimeSpelling } from '../../types';

/** Digits in a time's text that add to it in proportion, as long as their number stays within bounds. */
export interface DigitField {
  start: number;
  end: number;
  least: number;
  most: number;
  micros: number;
}

/** The groups of an expression, named as in strftime, and where in the text it was matched. */
type Found = { match: RegExpExecArray | null; at: number };

/** Every month has 28 days and every year 365, so within these bounds no calendar is needed. */
const BOUNDS: Record<string, Omit<DigitField, 'start' | 'end'> | undefined> = {
  d: { least: 1, most: 28, micros: DAY },
  j: { least: 1, most: 365, micros: DAY },
  H: { least: 0, most: 23, micros: HOUR },
  M: { least: 0, most: 59, micros: MINUTE },
  S: { least: 0, most: 59, micros: SECOND },
};
const HALF = '(?<p>\\s*[ap]\\.?m)?';
const CLOCKS: Record<Exclude<ClockStyle, 'none'>, RegExp> = {
  colons: new RegExp(`^\\D*(?<H>\\d\\d?)(?:[:.](?<M>\\d\\d)(?:[:.](?<S>\\d\\d)(?:[.,](?<f>\\d+))?)?)?${HALF}`, 'di'),
  hhmmss: new RegExp(`^\\D*?(?<H>\\d\\d?)(?<M>\\d\\d)(?<S>\\d\\d)(?:[., ]?(?<f>\\d{3,9}))?(?!\\d)${HALF}`, 'di'),
  hhmm: new RegExp(`^\\D*?(?<H>\\d\\d?)??(?<M>\\d\\d|(?<!\\d)\\d)(?!\\d)${HALF}`, 'di'),
  hour: new RegExp(`^\\D*(?<H>\\d\\d?)${HALF}`, 'di'),
};
const PARTS: Partial<Record<TimeField, RegExp>> = {
  day: /^(?<d>\d+)$/d,
  dayOfYear: /^(?<j>\d+)$/d,
  hour: /^(?<H>\d\d?)(?!\d)/d,
  minute: /^(?<M>\d+)$/d,
  second: /^(?<S>\d+)$/d,
};
const YEAR_SPAN = /^\d{4}[-/]\d\d$/;

function fieldsOf({ match, at }: Found): DigitField[] {
  const { p: half } = match?.groups ?? {};
  return Object.entries(match?.indices?.groups ?? {}).flatMap(([name, place]): DigitField[] => {
    if (!place) return [];
    const [start, end] = [at + place[0], at + place[1]];
    if (name === 'f') {
      const width = Math.min(6, end - start);
      return [
        { start, end: start + width, least: 0, most: 999_999, micros: 10 ** (6 - width) },
        free(start + width, end),
      ];
    }
    // On a twelve-hour clock, 12 comes before 1.
    const bounds = name === 'H' && half ? { least: 1, most: 11, micros: HOUR } : BOUNDS[name];
    return bounds ? [{ start, end, ...bounds }] : [];
  });
}

/** Digits that do not count. */
function free(start: number, end: number): DigitField {
  return { start, end, least: 0, most: Infinity, micros: 0 };
}

/** The digits of a span's end, which follows its start at `from`. */
function spanEnd(cell: string, at: number, from: number): DigitField[] {
  const runs = [...cell.slice(from).matchAll(/\d+/g)];
  return runs.map(({ 0: digits, index }) => free(at + from + index, at + from + index + digits.length));
}

/** Finds the fields in the times of one spelling. */
export class FieldFinder {
  private readonly pattern?: RegExp;

  constructor(private readonly spelling: TimeSpelling) {
    // A week's number makes the day's count for nothing.
    if ('pattern' in spelling && !/%[-#:]?[Vj].*%[-#:]?[deFD]|%[-#:]?[deFD].*%[-#:]?[Vj]/.test(spelling.pattern)) {
      this.pattern = new RegExp(toRegex(spelling.pattern), 'di');
    }
  }

  /** The fields of a readable time, by their places in its cells joined by one character. */
  find(cells: readonly string[]): DigitField[] {
    const text = cells.join(' ');
    const fields = this.candidates(cells, text);
    const numberOf = ({ start, end }: DigitField): number => Number(text.slice(start, end));
    // Only 24:00 sharp is a time.
    if (fields.some((field) => field.micros === HOUR && numberOf(field) > 23)) return [];
    return fields.filter((field) => numberOf(field) >= field.least && numberOf(field) <= field.most);
  }

  private candidates(cells: readonly string[], text: string): DigitField[] {
    const { spelling } = this;
    if (spelling.kind === 'custom') return fieldsOf({ match: this.pattern?.exec(text) ?? null, at: 0 });
    // The offset of a named zone may change with any field.
    if (spelling.kind === 'date' && splitZoneName(cells[0])[1] !== undefined) return [];
    if (spelling.kind === 'date') return this.dateFields(cells, spelling);
    if (spelling.kind !== 'parts') return [];
    const { parts } = spelling;
    return parts.flatMap((part, place) => {
      const cell = cells[place];
      const isOverruled =
        (part === 'day' && parts.includes('dayOfYear')) ||
        (part === 'second' && !parts.includes('minute')) ||
        (['hour', 'minute', 'second'].includes(part) && parts.includes('clock'));
      const regex = part === 'clock' ? CLOCKS[cell.includes(':') ? 'colons' : 'hhmm'] : PARTS[part];
      const at = cells.slice(0, place).reduce((sum, { length }) => sum + length + 1, 0);
      return regex && !isOverruled ? fieldsOf({ match: regex.exec(cell), at }) : [];
    });
  }

  private dateFields(cells: readonly string[], { clock, clockColumn, isSpan }: DateSpelling): DigitField[] {
    const starts = cells.map((cell) => (isSpan ? (spanStart(cell) ?? cell) : cell));
    const date = splitClock(starts[0], clock)?.date ?? starts[0];
    const places = [0, cells[0].length + 1];
    const found: Found[] = [{ match: this.pattern?.exec(date) ?? null, at: 0 }];
    if (clock !== 'none') found.push({ match: CLOCKS[clock].exec(starts[0].slice(date.length)), at: date.length });
    if (clockColumn && clockColumn !== 'none')
      found.push({ match: CLOCKS[clockColumn].exec(starts[1]), at: places[1] });
    const ends = cells.flatMap((cell, place) =>
      // Two digits after a year end a span only if they name the next year.
      YEAR_SPAN.test(cell) ? [] : spanEnd(cell, places[place], starts[place].length),
    );
    return [...found.flatMap(fieldsOf), ...ends];
  }
}
