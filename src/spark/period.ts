// The wall clock around a change of offset, and the rows that `--only`, `--from` and `--to` keep.
import { endsAtOffsetChange } from '../engine/windows/cut';
import type { WindowSpec } from '../engine/windows/window-spec';
import { resolveBound } from '../options/bound';
import { DAY, HOUR, floorMod } from '../time/units';
import { floorSql, reachedSql } from './clock';
import { type SparkRequest, hasWrittenOffsets } from './request';
import { type Step, bigint, duration, literals, select } from './sql';

/** The rows of one series from noon to noon. No change of offset falls on its edge, and nights run side by side. */
const NIGHT = `WINDOW night AS (PARTITION BY series, ${floorSql(`t + o + ${duration(DAY / 2)}`, DAY)} ORDER BY t)`;

/** Whether a clock may go back over this time of day. Clocks change at night, on the hour. */
function mayRepeat(local: number): boolean {
  return local % HOUR !== 0 && floorMod(local + 2 * HOUR, DAY) < 7 * HOUR;
}

/** Whether these windows have to be cut on the time that the clock has reached, which stands still while an hour repeats. */
export function cutsOnReachedTime(window: WindowSpec, slide: number | undefined, request: SparkRequest): boolean {
  if (window.kind !== 'tumbling' || endsAtOffsetChange(window)) return false;
  if (request.zone === undefined && !hasWrittenOffsets(request)) return false;
  const step = slide ?? window.size;
  const lengths = [window.size, step];
  return lengths.every((length) => length % DAY === 0)
    ? mayRepeat(window.offset)
    : [...lengths, window.offset].some((length) => length % HOUR !== 0);
}

/** Adds `reached`, and `opening_offset` for a window that opens before its first row's offset came in. */
function reachedSteps(from: string, { zone }: SparkRequest): Step[] {
  const why = 'While an hour repeats, the clock that windows are cut on stands still.';
  if (zone !== undefined)
    return [{ name: 'clocked', why, query: select(['*', `${reachedSql(zone)} AS reached`], `FROM ${from}`) }];
  const before = ['*', 'lag(t) OVER night AS last_t', 'lag(o) OVER night AS last_o'];
  const isSetBack = 't - last_t <= last_o - o AND o < last_o';
  const shown = `if(${isSetBack}, greatest(${floorSql('t + last_o', HOUR)} - 1, last_t + last_o), NULL)`;
  const columns = [
    `*, max(greatest(t + o, ${shown})) OVER night AS reached`,
    `if(${isSetBack}, last_o, o) AS opening_offset`,
  ];
  return [
    { name: 'compared', query: select(before, `FROM ${from}`, NIGHT) },
    { name: 'clocked', why, query: select(columns, 'FROM compared', NIGHT) },
  ];
}

export interface Selection {
  steps: Step[];
  conditions: string[];
}

/** @param from A step with the columns `series`, `t` and `o`. */
export function selectionSql(from: string, needsReached: boolean, request: SparkRequest): Selection {
  const { options, series, axis, zone } = request;
  const steps = needsReached ? reachedSteps(from, request) : [];
  const conditions = options.only?.length ? [`series IN (${literals(series.map(({ name }) => name))})`] : [];
  let needsLatest = false;
  for (const option of ['from', 'to'] as const) {
    const text = options[option];
    if (text === undefined) continue;
    const { start, end, isInstant } = resolveBound(text, option, { ...series[0], axis });
    const bound = option === 'from' ? start : end;
    const comparison = option === 'from' ? '>=' : start === end ? '<=' : '<';
    const isRepeated = !isInstant && mayRepeat(bound) && (zone !== undefined || hasWrittenOffsets(request));
    needsLatest ||= isRepeated;
    const time = isInstant ? 't' : isRepeated ? 'latest' : 't + o';
    conditions.push(`${time} ${comparison} ${axis.kind === 'index' ? `${bound}D` : bigint(Math.round(bound))}`);
  }
  if (needsLatest) {
    steps.push({
      name: 'bounded',
      why: 'A period starts and ends when the clock first shows its bound.',
      query: select(['*', 'max(t + o) OVER night AS latest'], `FROM ${steps.at(-1)?.name ?? from}`, NIGHT),
    });
  }
  return { steps, conditions };
}
