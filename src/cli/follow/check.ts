import { UsageError } from '../../errors';
import { statOf } from '../../input/sources/list';
import { isOn, optionValue } from '../../options/catalog';
import type { Request } from '../arguments';

const NEED_LATER_ROWS = ['table', 'save', 'output', 'to', 'dropSpikes'] as const;

/** Refuses what cannot go with `--follow`, and gives the format of its rows. */
export function checkFollowing({ files, options }: Request): 'csv' | 'jsonl' {
  const name = NEED_LATER_ROWS.find((option) => options[option] !== undefined);
  if (name) throw new UsageError({ code: 'followExcludes', name });
  const format = optionValue(options, 'format') ?? 'csv';
  if (format !== 'csv' && format !== 'jsonl') throw new UsageError({ code: 'followExcludesFormat', format });
  if (options.window === undefined) throw new UsageError({ code: 'followNeedsWindow' });
  const isPipe = files[0] === '-';
  const stats = isPipe ? undefined : statOf(files[0]);
  if (files.length > 1 || stats?.isDirectory()) throw new UsageError({ code: 'followNeedsOneFile' });
  if (isOn(options, 'onlyNew') && (isPipe || stats?.isFile() === false))
    throw new UsageError({ code: 'onlyNewNeedsFile' });
  return format;
}
