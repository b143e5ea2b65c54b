/** A fault that the user can mend. Its message names the cause and the remedy, with options spelled as flags. */
export class UserError extends Error {
  /** @param option The option at fault or the one that settles it, in camel case (`dateOrder` for `--date-order`). */
  constructor(
    message: string,
    readonly option?: string,
  ) {
    super(message);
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
