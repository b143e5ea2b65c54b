import { UserError } from '../../errors';
import type { Dataset } from '../../input/types';
import type { Message } from '../../messages/message';

/** What Windows reports while another program has a file open for itself. */
const LOCK_CODES = new Set(['EBUSY', 'EPERM']);

function isLockReason(reason: Message): boolean {
  return reason.code === 'cannotRead' && LOCK_CODES.has(reason.systemCode);
}

export function isLockError(error: unknown): boolean {
  return error instanceof UserError && isLockReason(error.detail);
}

export function hasLockedFile({ skippedFiles = [] }: Dataset): boolean {
  return skippedFiles.some(({ reason }) => isLockReason(reason));
}
