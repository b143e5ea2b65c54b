// What the kernel and its host agree on. This file alone is compiled both as AssemblyScript and as TypeScript.

// What to do with each cell of a row. The kernel tells the groups apart by their order.
export const SKIP = 0;
export const NAME = 1;
export const VALUE = 2;
/** A number that never makes its row unreadable, as a volume. */
export const VOLUME = 3;
export const GAP = 4;
export const INDEX = 5;
export const DATE = 6;
export const CLOCK = 7;
export const EPOCH = 8;
export const SERIAL = 9;
export const PART = 10;
/** A part of a time that only the host's text parsers know. */
export const TIME_TEXT = 11;

// The parts of a time. The first three have up to four digits.
export const PART_YEAR = 0;
export const PART_DAY_OF_YEAR = 1;
export const PART_HHMM = 2;
export const PART_MONTH = 3;
export const PART_DAY = 4;
export const PART_HOUR = 5;
export const PART_MINUTE = 6;
export const PART_SECOND = 7;

/** The scale of a number's dressing is this plus a power of ten, with the number's sign. */
export const SCALE_ZERO = 1000;
/** Stands for the shift of epochs whose size gives their unit. */
export const SHIFT_BY_SIZE = 99;

// A date pattern is a list of steps. Those from 1 up are bytes that have to be there, and 0 ends the list.
export const YEAR = -1;
export const SHORT_YEAR = -2;
export const MONTH = -3;
export const DAY = -4;
export const MONTH_NAME = -5;

// Clock styles.
export const COLONS = 1;
export const HHMMSS = 2;

/** A run of rows ends at this many points, so that they are still in the processor's cache when they are copied. */
export const RUN_POINTS = 4096;
export const MAX_CELLS = 16_384;
export const MAX_MISSING_CODES = 32;
export const POINT_CAPACITY = RUN_POINTS + MAX_CELLS;
export const NAME_SLOT_COUNT = 16_384;
export const ANSWER_SLOT_COUNT = 16_384;

// A model of times starts with its text. Its length picks its place, since fields without padding come and go in width.
export const MODEL_COUNT = 8;
export const MAX_MODEL_BYTES = 128;
/** A byte of ones for each digit that may differ. */
export const MODEL_FREE = MAX_MODEL_BYTES;
/** Its time with all fields at zero. */
export const MODEL_BASE = MODEL_FREE + MAX_MODEL_BYTES;
export const MODEL_LENGTH = MODEL_BASE + 8;
export const MODEL_OFFSET = MODEL_LENGTH + 4;
export const MODEL_FIELD_COUNT = MODEL_OFFSET + 4;
/** For each field, four 32-bit numbers: its start, its end, its least and most; then the microseconds of a step. */
export const MODEL_FIELDS = MODEL_FIELD_COUNT + 8;
export const FIELD_BYTES = 24;
export const MODEL_BYTES = MODEL_FIELDS + 16 * FIELD_BYTES + 8;

// Addresses in memory. The first page holds the kernel's own constants.
export const DATE_STEPS = 65_536;
/** Each part's number in the row in hand. Those that the file lacks keep what the host put there. */
export const PART_NUMBERS = DATE_STEPS + 1024;
/** A text on which the host is asked. */
export const QUESTION = PART_NUMBERS + 32;
/** The time cells of the row in hand, joined. */
export const TIME_TEXTS = QUESTION + 128;
export const MODELS = TIME_TEXTS + 2 * MAX_MODEL_BYTES;
/** For each column, four 16-bit numbers: its action, its place among the time or name columns, and its decimal mark
 * or the part of a time that it is. */
export const COLUMNS = MODELS + MODEL_COUNT * MODEL_BYTES;
/** For each value, eight 16-bit numbers: the columns of itself, its High, Low, Open, volume, adjusted close and
 * close, or `MAX_CELLS`. */
export const PLACES = COLUMNS + 8 * MAX_CELLS;
export const MISSING_CODES = PLACES + 16 * MAX_CELLS;
/** For each time column, where its cell starts and ends. */
export const TIME_SPANS = MISSING_CODES + 8 * MAX_MISSING_CODES;
export const NAME_SPANS = TIME_SPANS + 8 * MAX_CELLS;
/** For each column, its number in the row in hand. NaN is a missing one, and stands at `MAX_CELLS` too. */
export const ROW_NUMBERS = NAME_SPANS + 8 * MAX_CELLS;
export const NAME_SLOTS = ROW_NUMBERS + 8 * MAX_CELLS + 64;
export const ANSWER_SLOTS = NAME_SLOTS + 32 * NAME_SLOT_COUNT;
export const TIMES = ANSWER_SLOTS + 48 * ANSWER_SLOT_COUNT;
export const VALUES = TIMES + 8 * POINT_CAPACITY;
export const GAPS = VALUES + 8 * POINT_CAPACITY;
export const HIGHS = GAPS + 8 * POINT_CAPACITY;
export const LOWS = HIGHS + 8 * POINT_CAPACITY;
export const OPENS = LOWS + 8 * POINT_CAPACITY;
export const VOLUMES = OPENS + 8 * POINT_CAPACITY;
export const ADJUSTMENTS = VOLUMES + 8 * POINT_CAPACITY;
export const SERIES_IDS = ADJUSTMENTS + 8 * POINT_CAPACITY;
export const LINES = SERIES_IDS + 4 * POINT_CAPACITY;
export const OFFSETS = LINES + 4 * POINT_CAPACITY;
export const BYTES = OFFSETS + 2 * POINT_CAPACITY;
/** The kernel looks up to this far past a line's end. */
export const SPARE_BYTES = 64;
