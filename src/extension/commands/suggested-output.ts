/** A folder beside a Spark job's input: its path up to any glob, less a file's ending. */
export function suggestedOutput(input: string, table: string): string {
  const stem = input.trim().replace(/[\\/]?[^\\/]*[*?{].*$|(\.\w+)?\.gz$|\.\w+$|[\\/]$/, '');
  // A drive or a bucket has nothing beside it.
  const isRoot = /^([a-z]:|[\w+.-]+:\/\/[^/]*|\\\\[^\\]+\\[^\\]+)$/i.test(stem);
  if (isRoot) return `${stem}${input.includes('\\') ? '\\' : '/'}${table}`;
  return stem === '' ? table : `${stem}-${table}`;
}
