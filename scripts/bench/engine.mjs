// Times the library beside the last release's, and breadth beside the present. It needs a build.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI, ROOT, node } from '../lib/project.mjs';
import { lastRelease } from '../lib/release.mjs';
import { atMost, compared, median, peakMemory, race, report } from './measure.mjs';
import { marketFolder } from './sources.mjs';

const ROUNDS = 3;

function secondsOf(root, job) {
  return Number(node('scripts/bench/library-job.mjs', [join(root, 'dist', 'library.js'), job], { stdio: 'pipe' }));
}

export function benchLibrary() {
  const jobs = [[lastRelease().root, 'analyze'], ...['present', 'turns', 'tracker'].map((job) => [ROOT, job])];
  const rounds = Array.from({ length: ROUNDS }, () => jobs.map((job) => secondsOf(...job)));
  const [released, present, turns, tracker] = jobs.map((_, job) => median(rounds.map((round) => round[job])));
  console.log("\n5 million points in windows of 5, against the last release's analyze");
  report('  analyze(…).present', compared(present, released), atMost(present / released, 0.2, '×'));
  report('    with an object for each of its turns', compared(turns, released));
  report('  A tracker, a point at a time', compared(tracker, released), atMost(tracker / released, 0.2, '×'));
}

export function benchBreadth() {
  const table = (name) => [process.execPath, CLI, marketFolder(), '--window', '1 week', '--table', name];
  const commands = [table('breadth'), table('present')];
  const [breadth, present] = race(commands, 5);
  report('Breadth of 2,000 files, against present', compared(breadth, present), atMost(breadth / present, 1.5, '×'));
  const [own, other] = commands.map((command) => Math.round(peakMemory(command) / 2 ** 20));
  report('  peak memory', `${own} MiB / ${other} MiB`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  benchBreadth();
  benchLibrary();
}
