import { printable } from './text';
import type { Voice, Wordings } from './voice';

interface Target {
  path: string;
}

const CAUSES: Record<string, string | undefined> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EIO: 'the disk reported an error',
  EACCES: 'the folder cannot be written',
  EPERM: 'the folder cannot be written',
  EROFS: 'the disk is read-only',
  ENOENT: 'the folder is not there',
  ENOTDIR: 'the folder is not there',
  EISDIR: 'a folder has that name',
  ELOOP: 'its links lead in a circle',
  EPIPE: 'the program that read the pipe has closed it',
  ENAMETOOLONG: 'the name is too long',
};

export const SAVING_MESSAGES = {
  targetExists: ({ path }: Target, say: Voice) =>
    `${printable(path)} already exists. ${say.isEditor ? 'Save again' : 'Use --force'} to replace it.`,
  savedAsCsv: ({ ending }: { ending: string }) =>
    `The table is written as CSV, though the name ends in .${ending}. The other endings are .json, .jsonl and .parquet.`,
  targetIsSource: ({ path }: Target) =>
    `${printable(path)} is the source file, or a link to it. Save under another name.`,
  targetInUse: ({ path }: Target) =>
    `Could not replace ${printable(path)}: another program has it open, or it is read-only. ` +
    'Nothing was changed. Close it and try again.',
  targetUnwritable: ({ path, systemCode }: Target & { systemCode: string }) =>
    `Could not save ${printable(path)}: ${CAUSES[systemCode] ?? `the system reported ${systemCode}`}. ` +
    'Nothing was changed. Save it elsewhere.',
} satisfies Wordings;
