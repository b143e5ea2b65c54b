import { type Message, wordMessage } from './messages/message';
import type { OptionName } from './messages/names';

/** A fault that the user can mend. `message` words it with flags; the editor words `detail` with its labels. */
export class UserError extends Error {
  /** @param option The option at fault, or the one that settles it. */
  constructor(
    readonly detail: Message,
    readonly option?: OptionName,
  ) {
    super(wordMessage(detail));
  }
}

/** Options that are wrong for any file. */
export class UsageError extends UserError {
  override name = 'UsageError';
}

/** A request that cannot be met on this file. */
export class DataError extends UserError {
  override name = 'DataError';
}

/** The code of a Node system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** V8 gives a failed allocation no code, only this text. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && /allocation failed/i.test(error.message);
}
