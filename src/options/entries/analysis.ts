import { MAX_PASSES } from '../../engine/trends/analysis';
import { UsageError } from '../../errors';
import { parseDuration } from '../duration';
import { parseFrame } from '../frame';
import { frameClause } from '../frame-choice';
import { EVERY_COMMAND, type OptionEntry, oneOf, plainChoices } from '../option';
import { checkBound } from '../bound';
import { parseOffset, parseRowCount, parseWindow } from '../window';

const WINDOWED = ['trends', 'aggregate', 'spark'] as const;
const STACKED = ['trends', 'spark'] as const;

/** Infinity for all. */
function parsePasses(text: string): number {
  if (text.trim().toLowerCase() === 'all') return Infinity;
  if (/^0*[1-9]\d*$/.test(text.trim())) return Math.min(Number(text), MAX_PASSES);
  throw new UsageError({ code: 'notAPassCount', text }, 'passes');
}

export const ANALYSIS_OPTIONS = {
  shown: {
    commands: [],
    takes: 'NAME',
    label: 'Series shown',
    field: { section: 'basics', help: 'The series in the chart and the tables. Saving writes every series.' },
  },
  window: {
    commands: WINDOWED,
    takes: 'W',
    help: '5 (rows), "15 minutes", weekly, "1 month", "session 5 min"',
    parse: parseWindow,
    label: 'Window size',
    field: {
      section: 'basics',
      example: '5, 1 week, session 5 min',
      help: 'The time, or the number of rows, that makes one window of pass 1. A larger window ignores smaller moves.',
    },
    hasSetting: true,
  },
  passes: {
    commands: STACKED,
    takes: 'N|all',
    help: 'passes to run',
    default: 'all',
    parse: parsePasses,
    label: 'Passes',
    field: {
      section: 'basics',
      help: 'How many scales to find. Each pass reads the turns of the one below, and so finds longer trends.',
    },
    hasSetting: true,
  },
  stackWindow: {
    commands: STACKED,
    takes: 'N',
    help: 'reversals in a window from pass 2 on',
    default: '2',
    parse: (text): number => parseRowCount(text, 'stackWindow', 2),
    label: 'Stack window',
    field: {
      section: 'advanced',
      help: 'The turns that make one bar, from pass 2 on. Only 2 gives certain turns and levels in those passes.',
    },
    hasSetting: true,
  },
  from: {
    commands: EVERY_COMMAND,
    takes: 'T',
    help: 'keep rows from this time on: 2015, "Mar 2015", 2015-03-02T14:30',
    parse: checkBound,
    label: 'From',
    field: {
      section: 'basics',
      isHalfWidth: true,
      example: '2015',
      help: 'Earlier rows are left out of the analysis, which can change its turns. To only look closer, zoom the chart.',
    },
  },
  to: {
    commands: EVERY_COMMAND,
    takes: 'T',
    help: 'keep rows up to the end of this time',
    parse: checkBound,
    label: 'To',
    field: {
      section: 'basics',
      isHalfWidth: true,
      example: 'Jun 2016',
      help: 'Later rows are left out of the analysis and of what is saved. To only look closer, zoom the chart.',
    },
  },
  only: { commands: EVERY_COMMAND, takes: 'NAME', help: 'just this series; may be repeated', repeats: true },
  dropSpikes: {
    commands: EVERY_COMMAND,
    help: 'leave out rows that lie far from those around them',
    label: 'Leave out spikes',
    field: { help: 'Treats spikes as missing values. Each is judged by up to 15 later rows.' },
  },
  offset: {
    commands: WINDOWED,
    takes: 'D',
    help: 'shift time windows; weeks start on Monday without it',
    parse: parseOffset,
    label: 'Offset',
    field: {
      section: 'advanced',
      example: 'Only for windows of fixed length',
      help: 'Shifts where windows start: with 9 hours, days start at 09:00. Weeks start on Monday without it.',
    },
  },
  ties: {
    commands: STACKED,
    takes: 'RULE',
    help: 'standard or lua',
    default: 'standard',
    parse: oneOf(['standard', 'lua']),
    label: 'Tie rule',
    field: {
      section: 'advanced',
      choices: plainChoices('standard', 'lua'),
      help: "Which of equal lows counts: the latest (standard), or the earliest, as in the method's first program (lua).",
    },
    hasSetting: true,
  },
  slide: {
    commands: ['aggregate', 'spark'],
    takes: 'D',
    help: 'start a window every D (aggregate)',
    parse: (text): number => parseDuration(text, 'slide'),
    label: 'Slide',
    field: { example: 'None, or 1 day', help: 'Starts a window this often, so that windows overlap.' },
  },
  frame: {
    commands: ['rolling', 'spark'],
    takes: 'F',
    help: 'for rolling, as in SQL: "ROWS 20 PRECEDING"',
    default: 'RANGE UNBOUNDED PRECEDING',
    parse: parseFrame,
    label: 'Rolling frame',
  },
  rolling: {
    commands: [],
    takes: 'F',
    parse: (text) => parseFrame(frameClause(text, false)),
    label: 'Rolling frame',
    field: {
      section: 'rolling',
      example: '20 rows, 7 days or a frame clause',
      help: 'Draws the average of this many rows, or this much time, with the range around it.',
    },
  },
  rollingAlign: {
    commands: [],
    takes: 'SIDE',
    label: 'Alignment',
    field: {
      section: 'rolling',
      choices: [['centred', 'Centred']],
      help: 'A trailing frame ends at its row. A centred one uses later rows too, so it is hindsight.',
    },
  },
} satisfies Record<string, OptionEntry>;
