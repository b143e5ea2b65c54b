// Runs the CLI's bundle with the bytecode that the build kept for it, since compiling is much of a small run.
// V8 ignores bytecode from another version, and compiles as usual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'cli-main.js');
export const bytecodePath = join(__dirname, 'cli-main.bytecode');

export const script = new Script(`(function (require, __dirname) {${readFileSync(filename, 'utf8')}\n})`, {
  filename,
  cachedData: existsSync(bytecodePath) ? readFileSync(bytecodePath) : undefined,
});
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
