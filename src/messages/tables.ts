import { formatCount, quoted } from './text';
import type { NoArguments, Wordings } from './voice';

export const TABLE_MESSAGES = {
  noRollingFrame: (_: NoArguments) => 'There is no rolling frame yet. Set one in the sidebar, such as "20 rows".',
  tooManyRowsToCopy: ({ most }: { most: number }) =>
    `The clipboard takes up to ${formatCount(most)} rows. Select fewer, or export the table.`,
  notARecentPeriod: ({ text, isIndex }: { text: string; isIndex: boolean }) =>
    `${quoted(text)} is not a length of time. ` +
    (isIndex ? 'These series have no dates: type a number, such as 10.' : 'Type one such as 10 days or 4 hours.'),
  breadthNeedsTimes: (_: NoArguments, say) =>
    `Breadth needs times, but these rows are only numbered. Name a time column with ${say.option('time')}.`,
  noSharedAxis: ({ names }: { names: string[] }) =>
    `${names.map(quoted).join(' and ')} cannot share an axis: one has dates, and the other only row numbers.`,
} satisfies Wordings;
