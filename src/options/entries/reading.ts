import { UsageError } from '../../errors';
import { EVERY_COMMAND, type OptionEntry, oneOf, plainChoices } from '../option';
import { parseTimezone } from '../timezone';

const READING = { commands: EVERY_COMMAND, changesReading: true } as const;

const NAMED_DELIMITERS = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
  ['comma', ','],
  ['semicolon', ';'],
  ['bar', '|'],
]);

function parseDelimiter(text: string): string {
  const delimiter = NAMED_DELIMITERS.get(text.toLowerCase()) ?? text;
  if ([...delimiter].length === 1 && !/["\r\n]/.test(delimiter)) return delimiter;
  throw new UsageError({ code: 'notADelimiter', text }, 'delimiter');
}

function parseHeaderRow(text: string): number | 'none' {
  if (text.trim().toLowerCase() === 'none') return 'none';
  if (/^[1-9]\d*$/.test(text.trim())) return Number(text);
  throw new UsageError({ code: 'notAHeaderRow', text }, 'headerRow');
}

function parseMissingCodes(text: string): number[] {
  if (text.trim().toLowerCase() === 'none') return [];
  const codes = text.split(',').map((code) => (code.trim() === '' ? NaN : Number(code.replace('−', '-'))));
  if (codes.every(Number.isFinite)) return codes;
  throw new UsageError({ code: 'notMissingCodes', text }, 'missing');
}

function checkTimezone(text: string): string {
  parseTimezone(text.trim());
  return text.trim();
}

function candleColumn(name: string, help: string): Omit<OptionEntry, 'parse'> & Required<Pick<OptionEntry, 'field'>> {
  return {
    ...READING,
    takes: 'C',
    help: `column of each row's ${name.toLowerCase()}; implies --candles`,
    label: `${name} column`,
    field: { section: 'columns', columns: ['number'], allowsOther: true, help },
  };
}

export const READING_OPTIONS = {
  time: {
    ...READING,
    takes: 'C[,C]',
    help: 'time columns, or none for the row order',
    label: 'Time column',
    field: {
      section: 'columns',
      columns: ['time', 'number', 'text'],
      choices: [['none', 'Row order']],
      allowsOther: true,
      example: 'Date,Time',
      help: 'The column that says when. A date and a clock in two columns are joined by a comma.',
    },
  },
  value: {
    ...READING,
    takes: 'C[,C]',
    help: 'value column; several make one series each',
    label: 'Value column',
    field: {
      section: 'columns',
      columns: ['number', 'empty'],
      allowsOther: true,
      example: 'Several, joined by commas',
      help: 'The numbers whose trends are found. Several columns make one series each.',
    },
  },
  series: {
    ...READING,
    takes: 'C[,C]',
    help: 'columns of series names, or none',
    label: 'Series column',
    field: {
      section: 'columns',
      columns: ['text', 'number'],
      choices: [['none', 'None']],
      allowsOther: true,
      example: 'Several, joined by commas',
      help: 'The column that says whose row it is: a ticker, a station. Each name is analyzed alone.',
    },
  },
  candles: {
    ...READING,
    help: "find tops at each row's high and bottoms at its low",
    label: 'Highs and lows',
    field: { help: "Finds tops at each row's High and bottoms at its Low, and not at its Close." },
    hasSetting: true,
  },
  high: candleColumn('High', "Each row's highest value, where tops are found."),
  low: candleColumn('Low', "Each row's lowest value, where bottoms are found."),
  open: candleColumn('Open', "Each row's first value. Where the Close is below it, the High is taken to come first."),
  adjust: {
    ...READING,
    help: "adjust prices for splits, by the file's adjusted close",
    label: 'Adjust for splits',
    field: { help: 'Reads the adjusted close, and scales the Open, High and Low to it.' },
  },
  gapColumn: {
    ...READING,
    commands: ['trends', 'aggregate', 'spark'],
    takes: 'C',
    help: "each row's own session gap",
    label: 'Gap column',
    field: {
      section: 'advanced',
      columns: ['number', 'text'],
      allowsOther: true,
      example: 'A name or a number',
      help: "With a session window, the column of each row's own gap: a duration, or seconds.",
    },
  },
  sheet: {
    ...READING,
    takes: 'NAME',
    help: 'the sheet of a workbook',
    label: 'Sheet',
    field: { section: 'basics', help: 'The sheet of the workbook to read.' },
  },
  missing: {
    ...READING,
    takes: 'CODES',
    help: 'numbers that stand for a missing value, such as -999; or none',
    parse: parseMissingCodes,
    label: 'Missing-value codes',
    field: {
      section: 'format',
      example: '-999,-9999 or none',
      help: 'Numbers that stand for a missing value. Codes of nines far from the data are detected; "none" keeps them.',
    },
  },
  dateOrder: {
    ...READING,
    takes: 'ORDER',
    help: 'dmy or mdy',
    parse: oneOf(['dmy', 'mdy']),
    label: 'Date order',
    field: {
      section: 'format',
      choices: [
        ['dmy', 'Day first'],
        ['mdy', 'Month first'],
      ],
      help: 'Whether 03/04/2024 is the third of April or the fourth of March.',
    },
  },
  timeFormat: {
    ...READING,
    takes: 'F',
    help: 'strftime, epoch-s, epoch-ms, epoch-us or epoch-ns',
    label: 'Time format',
    field: {
      section: 'format',
      choices: plainChoices('epoch-s', 'epoch-ms', 'epoch-us', 'epoch-ns', 'excel'),
      allowsOther: true,
      example: '%d/%m/%Y %H:%M',
      help: 'How the times are written: a strftime pattern, a count since 1970, or spreadsheet day numbers.',
    },
  },
  timezone: {
    ...READING,
    takes: 'ZONE',
    help: 'IANA zone in which to cut and print instants',
    parse: checkTimezone,
    label: 'Time zone',
    field: {
      section: 'format',
      example: 'As written, or Europe/London',
      help: 'The zone in which to cut windows and show times. It only applies to times with an offset, and to epochs.',
    },
  },
  decimal: {
    ...READING,
    takes: 'MARK',
    help: '. or ,',
    parse: oneOf(['.', ',']),
    label: 'Decimal mark',
    field: {
      section: 'format',
      choices: [
        ['.', 'Point'],
        [',', 'Comma'],
      ],
      help: 'Whether one and a half is written 1.5 or 1,5.',
    },
  },
  delimiter: {
    ...READING,
    takes: 'CHAR',
    help: 'one character, tab or space',
    parse: parseDelimiter,
    label: 'Separator',
    field: {
      section: 'format',
      choices: plainChoices('comma', 'semicolon', 'tab', 'bar', 'space'),
      allowsOther: true,
      example: 'One character',
      help: 'What stands between the cells of a row.',
    },
  },
  headerRow: {
    ...READING,
    takes: 'N',
    help: 'line of the column names, or none',
    parse: parseHeaderRow,
    label: 'Header line',
    field: { section: 'format', example: 'A line number, or none', help: 'The line that names the columns, from 1.' },
  },
  encoding: {
    ...READING,
    takes: 'NAME',
    help: 'utf-8, utf-16le, windows-1251, shift_jis…',
    label: 'Encoding',
    field: {
      section: 'format',
      choices: plainChoices('utf-8', 'utf-16le', 'windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk'),
      allowsOther: true,
      example: 'iso-8859-2',
      help: 'How the text is stored. Change it if names look garbled.',
    },
  },
  strict: { ...READING, help: 'stop at an unreadable row instead of skipping it' },
} satisfies Record<string, OptionEntry>;
