// Runs the CLI with this script's arguments, then keeps the bytecode of all that the run compiled.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { CLI } from './project.mjs';

const launch = createRequire(import.meta.url)(CLI);
process.on('exit', () => writeFileSync(launch.bytecodePath, launch.script.createCachedData()));
