// What each column is called, and what it and its words mean.
import type { TableName } from '../../../src/protocol/tables';

type Texts = Record<string, string | undefined>;

const KNOWN_CHANGE =
  'What was left without hindsight: from the row that made the start certain to the one that made the end certain';

const HINTS: Texts = {
  pass: 'The scale. Pass 1 finds turns in the windows; each later pass finds larger ones among those of the pass below',
  time: 'The time of the row',
  value: 'The value of the row',
  type: 'A top ends a rise, and a bottom ends a fall',
  state:
    'A provisional turn may still move or vanish. Certain comes next, and is final. Confirmed follows, and changes nothing',
  certain_at: 'When the turn could no longer move or vanish: the first moment at which it was known',
  confirmed_at: 'When the method confirmed it, which is never before it was certain. Empty until then',
  order: 'The highest pass in which it is a confirmed turn',
  order_confirmed_at: 'When that highest pass confirmed it',
  kind: 'A window bar holds one window. A gap bar joins two whose direction would otherwise be unclear',
  start: 'Where the window starts',
  end: 'Where the window ends',
  first: 'Whichever of the High and the Low came first',
  high: 'The highest value in the bar',
  low: 'The lowest value in the bar',
  second: 'Whichever of the High and the Low came second',
  high_time: 'When the High was reached',
  low_time: 'When the Low was reached',
  count: 'How many rows it holds',
  sign: 'Against the bar before: 1 where its High and Low moved up, -1 down, 0 where they disagree or stood still',
  trend: 'The direction of the pass. Empty until it has one',
  reversal_time: 'Where the trend flips at this bar: the time of the top or bottom',
  reversal_value: 'Where the trend flips at this bar: the value of the top or bottom',
  start_time: 'The turn at which the leg began',
  start_value: 'The value at which the leg began',
  end_time: 'The turn at which the leg ended. For a present leg, the latest row',
  end_value: 'The value at the end of the leg',
  direction: 'Up from a bottom, or down from a top',
  change: 'The end value less the start value',
  change_percent: 'The change as a share of the start value. Empty from a start at or below zero',
  known_change: KNOWN_CHANGE,
  known_change_percent: KNOWN_CHANGE,
  start_certain_at: 'When the turn that began the leg became certain',
  end_certain_at: 'When the turn that ended the leg became certain',
  rows: 'How many rows the leg lasted',
  days: 'How many calendar days the leg lasted',
  since_time: 'The last certain turn, which began the present trend',
  since_value: 'The value at the last certain turn',
  last_time: 'The time of the latest row',
  last_value: 'The value of the latest row',
  level: 'The trend is sure to end when a window closes having gone past this. It may also end sooner',
  turns: 'How many certain tops and bottoms the pass has',
  median_rows: 'The usual length of a leg, in rows',
  median_days: 'The usual length of a leg, in calendar days',
  median_change_percent: 'The usual size of a leg, up or down',
  median_wait_days: 'The usual wait from a turn until it is certain',
  window_time: 'The last moment of the window',
  avg: 'The average of the values',
  min: 'The lowest value',
  max: 'The highest value',
  sum: 'The sum of the values',
  series: 'Click to open it, or tick up to four to compare. The line shows its last six legs in the chosen pass',
};

const TURN_HINTS: Texts = { time: 'When the top or bottom was reached', value: 'The value at the top or bottom' };
const SINCE_TURN = 'From the last certain turn to the latest row';
const TO_LEVEL = 'How far the latest value is from the level that would end the trend';
const SCALE =
  'The length of the series, shared among the legs of this pass. The same pass can have another scale in another series';

const OWN_HINTS: Partial<Record<TableName, Texts>> = {
  reversals: TURN_HINTS,
  stacked: TURN_HINTS,
  moves: { state: 'Certain once the turn that ends it is, and then final. A present leg has not ended' },
  largest: {
    start_time: 'The highest point before the fall, or the lowest before the rise',
    end_time: 'The furthest that it went before the series came back past its start',
    start_value: 'The value at its start',
    end_value: 'The value at its end',
    rows: 'How many rows it lasted',
    days: 'How many calendar days it lasted',
  },
  suspects: {
    series: 'The series that has it',
    kind: 'What was seen. Some suspects are real, so check the source',
    time: 'The time of the spike, or of the first row after the change',
    size: 'The change from the row before, or the length of a gap',
    previous_time: 'The time of the row before',
    previous_value: 'The value of the row before',
  },
  bars: { count: 'How many rows it holds or, after pass 1, how many turns of the pass below' },
  series: {
    change: SINCE_TURN,
    change_percent: SINCE_TURN,
    to_level: TO_LEVEL,
    to_level_percent: TO_LEVEL,
    suspect: 'The suspect row that the trend or its level rests on. More lists them all, under Suspects',
    scale_days: SCALE,
    scale_rows: SCALE,
    rows: 'How many rows the series has',
  },
};

const LEG_HEADINGS: Texts = { start_certain_at: 'Start certain', end_certain_at: 'End certain' };
const SCREENER_HEADINGS: Texts = {
  since_time: 'Last turn',
  since_value: 'Turn value',
  change_percent: 'Change',
  to_level_percent: 'To level',
  suspect: 'Warning',
  scale_days: 'Scale',
  scale_rows: 'Scale',
};

/** The words that stand in cells. */
export const TERM_HINTS: Texts = {
  top: 'The highest point between a rise and a fall',
  bottom: 'The lowest point between a fall and a rise',
  provisional: 'It rests on a window that is still open, and may move or vanish',
  certain: 'It is final: it can no longer move or vanish. The method will confirm it later',
  confirmed: 'It was certain, and the method has since confirmed it',
  present: 'The leg has not ended. It runs to the latest row',
  window: 'The bar of one window',
  gap: 'A bar put between two windows, where neither is clearly higher or lower',
};

export const SUSPECT_HINTS: Texts = {
  split: 'The adjusted close and the close part here, as at a split or a large payout',
  spike: 'One row lies far outside those around it',
  jump: 'The series steps to another level, and stays there',
  gap: 'A pause without rows, much longer than the usual ones',
};

export interface Heading {
  label: string;
  hint: string;
}

function plainLabel(name: string): string {
  return name[0].toUpperCase() + name.slice(1).replace('_percent', '').replaceAll('_', ' ');
}

export function headingOf(table: TableName, name: string): Heading {
  const [, fact, pass] = /^(trend|level)_(\d+)$/.exec(name) ?? [];
  if (pass && table === 'series') return { label: `P${pass}`, hint: `The trend of pass ${pass}: ↗ rising, ↘ falling` };
  if (pass) return { label: plainLabel(name), hint: `Pass ${pass}, as known once this row had come. ${HINTS[fact]}` };
  const label = (table === 'series' && SCREENER_HEADINGS[name]) || LEG_HEADINGS[name] || plainLabel(name);
  return { label, hint: OWN_HINTS[table]?.[name] ?? HINTS[name] ?? label };
}
