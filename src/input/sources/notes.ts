import type { Message } from '../../messages/message';

/** Notes of one kind that differ from file to file are only counted past this many. */
const MAX_VARIANTS = 3;

/** A message as said of some of the files. */
export function inFiles(message: Message, files: string[]): Message {
  return { ...message, aboutFiles: files };
}

/** Each note once, with the files that it is about unless that is all of them. */
export function joinNotes(notesOfFiles: Message[][], labelOf: (file: number) => string): Message[] {
  const kinds = new Map<string, Map<string, { note: Message; files: number[] }>>();
  for (const [file, notes] of notesOfFiles.entries()) {
    for (const note of notes) {
      const [kind, key] = [note.code, JSON.stringify(note)];
      const variants = kinds.get(kind) ?? new Map<string, { note: Message; files: number[] }>();
      const variant = variants.get(key) ?? { note, files: [] };
      variant.files.push(file);
      kinds.set(kind, variants.set(key, variant));
    }
  }
  return [...kinds.values()].flatMap((variants) => {
    const all = [...variants.values()];
    const notes = all
      .slice(0, MAX_VARIANTS)
      .map(({ note, files }) => (files.length === notesOfFiles.length ? note : inFiles(note, files.map(labelOf))));
    const others = all.slice(MAX_VARIANTS).flatMap(({ files }) => files);
    return others.length > 0
      ? [...notes, { code: 'likeNotes', names: [...new Set(others)].map(labelOf) } as const]
      : notes;
  });
}
