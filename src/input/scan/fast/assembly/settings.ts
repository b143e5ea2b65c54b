// The host sets these once, before any row is read.
/* eslint-disable prefer-const */
export let delimiter: i32 = 0;
/** How many spaces part two cells; 0 where the delimiter is no space. */
export let fewestSpaces: i32 = 0;
export let cellCount: i32 = 0;
/** A row may end after this column. */
export let lastNeeded: i32 = 0;
export let allowsTrailingDelimiters = false;
export let longestRow: i32 = 0;
export let pointsPerRow: i32 = 0;
export let timeCount: i32 = 0;
export let lastTimeColumn: i32 = 0;
export let hasParts = false;
export let isEpoch = false;
export let nameCount: i32 = 0;
export let missingCodeCount: i32 = 0;
/** Whether points have more than a value: a candle, a volume, an adjusted close or a gap. */
export let hasExtras = false;
/** Whether prices are multiplied by adjusted close ÷ close. */
export let adjusts = false;
export let gapColumn: i32 = 0;
export let hasComments = false;
export let isRowOrder = false;
/** Whether the date's fields touch, so that each has its full width. */
export let isDateCompact = false;
export let centuryPivot: i32 = 0;
export let clockStyle: i32 = 0;
export let hasClockColumn = false;
export let hasOffset = false;
/** How many places an epoch's decimal point moves to make microseconds. */
export let epochShift: i32 = 0;
