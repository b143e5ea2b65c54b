// An ESLint rule against circles of imports. The usual one, import/no-cycle, passes over imports of types.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import typescript from 'typescript';

/** The project's own modules that a file imports, each with its place in the text. */
function importsOf(file, text) {
  return typescript
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ path: join(dirname(file), `${fileName}.ts`), pos }))
    .filter(({ path }) => existsSync(path));
}

const importsOnDisk = new Map();

/** The files that lead from one to another, both included; undefined where none do. */
function wayBetween(from, to, visited) {
  if (from === to) return [to];
  if (visited.has(from)) return undefined;
  visited.add(from);
  if (!importsOnDisk.has(from)) importsOnDisk.set(from, importsOf(from, readFileSync(from, 'utf8')));
  for (const { path } of importsOnDisk.get(from)) {
    const way = wayBetween(path, to, visited);
    if (way) return [from, ...way];
  }
  return undefined;
}

export const noCircles = {
  create: ({ filename, sourceCode, cwd, report }) => ({
    Program() {
      const visited = new Set();
      for (const { path, pos } of importsOf(filename, sourceCode.text)) {
        const way = wayBetween(path, filename, visited);
        if (!way) continue;
        const files = way.map((file) => relative(cwd, file)).join(' → ');
        report({ loc: sourceCode.getLocFromIndex(pos), message: `This import closes a circle: ${files}` });
      }
    },
  }),
};
