export const LF = 0x0a;
export const CR = 0x0d;
export const QUOTE = 0x22;

/** The position after the line end (LF, CRLF or CR) that follows `from`; `end` where there is none before it. */
export function nextLineStart(bytes: Uint8Array, from: number, end: number): number {
  let position = from;
  while (position < end && bytes[position] !== LF && bytes[position] !== CR) position++;
  if (position + 1 < end && bytes[position] === CR && bytes[position + 1] === LF) return position + 2;
  return Math.min(position + 1, end);
}

export function skipLines(bytes: Uint8Array, from: number, count: number): number {
  let position = from;
  for (let line = 0; line < count && position < bytes.length; line++) {
    position = nextLineStart(bytes, position, bytes.length);
  }
  return position;
}

export function countLineEnds(bytes: Uint8Array, from: number, end: number): number {
  let count = 0;
  for (let position = from; position < end; position++) {
    if (bytes[position] === LF || (bytes[position] === CR && bytes[position + 1] !== LF)) count++;
  }
  return count;
}

/** The position after the last line end; 0 where there is none. */
export function lastLineStart(bytes: Buffer): number {
  const afterLf = bytes.lastIndexOf(LF) + 1;
  return afterLf + bytes.subarray(afterLf).lastIndexOf(CR) + 1;
}
