/** Fewer files than this do not make a function look hot. */
const MANY_FILES = 400;

/**
 * Node 20 compiles a function after a few hundred calls, and so spends a quarter of a folder's time on code that runs
 * once for each file. This makes it wait about as long as later versions do, which no longer have the flag.
 */
export async function delayCompiling(fileCount: number): Promise<void> {
  if (fileCount < MANY_FILES || !process.versions.v8.startsWith('11.')) return;
  (await import('node:v8')).setFlagsFromString('--interrupt-budget=500000');
}
