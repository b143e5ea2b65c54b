// Following equals a fresh read: a server that has lived through any changes answers as a new one does.
import { mkdirSync, mkdtempSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../src/engine/steps';
import { replyOf } from '../../src/protocol/fault';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { overviewOf } from '../../src/server/analysis/overview';
import { readShownCandles } from '../../src/server/chart/shown-candles';
import { answer } from '../../src/server/requests/answers';
import { isoDay, isoMinute, scratchFolder, walk } from '../support/files';

const scratch = scratchFolder();
const NAMES = ['A.csv', 'B.csv', 'C.csv', 'D.csv'];
const QUIET_POLLS = 3;

/** The header, and the line of each number. */
const LAYOUTS: [string, (row: number, value: number, file: number) => string][] = [
  ['Date,Close', (row, value) => `${isoDay(row)},${value}`],
  // A revision changes the last cell, which here is not the value.
  [
    'Date,Close,Low,High',
    (row, value) => `${isoDay(row)},${value},${(value - 1).toFixed(2)},${Math.round(value + 1)}.55`,
  ],
  ['Ticker,Date,Close', (row, value, file) => `${'XYZ'[row % 3]},${isoDay(Math.floor(row / 3) + 15 * file)},${value}`],
  // The first measurement is idle in one file until it has grown.
  ['date,snow,temp', (row, value, file) => `${isoDay(row)},${file === 0 && row < 65 ? 0 : row % 7},${value}`],
  // The clock is put back.
  ['time,price', (row, value) => `${isoMinute(row * 720)}${row < 70 ? '+02:00' : '+01:00'},${value}`],
];
const PARAMETERS = {
  window: ['3', '1 week', '2 days'],
  passes: ['1', '2'],
  ties: ['lua'],
  stackWindow: ['3'],
  from: [isoDay(9)],
  to: [isoDay(30), isoDay(65)],
  shown: ['B', 'Y'],
  series: ['none'],
  candles: ['true'],
  dropSpikes: ['true'],
};

const file = fc.nat(NAMES.length - 1);
const step = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({
      file,
      append: fc.integer({ min: 1, max: 12 }),
      heldBack: fc.oneof(fc.constant(0), fc.nat(8)),
    }),
  },
  { weight: 2, arbitrary: fc.record({ file, revise: fc.nat() }) },
  fc.record({ file, keepRows: fc.nat(50) }),
  fc.record({ file, renameTo: file }),
  fc.record({ file, remove: fc.constant(true) }),
  { weight: 2, arbitrary: fc.record({ polls: fc.integer({ min: 1, max: 3 }) }) },
  fc.record({ reload: fc.constant(true) }),
  {
    weight: 6,
    arbitrary: fc.constantFrom(
      ...Object.entries(PARAMETERS).flatMap(([name, texts]) =>
        [undefined, ...texts].map((text) => ({ set: { [name]: text } })),
      ),
    ),
  },
);

/** The files as the test knows them, and as a server should take them. */
class Disk {
  readonly path = mkdtempSync(join(scratch.path, 'run-'));
  readonly files = new Map<string, { lines: string[]; heldBack: number; pollsLeft: number }>();

  constructor(readonly layout) {
    mkdirSync(join(this.path, 'data'));
  }

  at = (name = '') => join(this.path, 'data', name);

  textOf({ lines, heldBack }) {
    const text = `${[this.layout[0], ...lines].join('\n')}\n`;
    return text.slice(0, text.length - heldBack);
  }

  write(name: string, lines: string[], heldBack = 0) {
    const [state, before] = [
      { lines, heldBack, pollsLeft: QUIET_POLLS + 1 },
      statSync(this.at(name), { throwIfNoEntry: false }),
    ];
    this.files.set(name, state);
    // File times are as coarse as the system's tick, so the write is repeated until one of them shows it.
    do {
      writeFileSync(this.at(name), this.textOf(state));
      utimesSync(this.at(name), 1e9, 1e9);
    } while (statSync(this.at(name)).ctimeMs === before?.ctimeMs);
  }

  apply(change) {
    const name = NAMES[change.file];
    const known = this.files.get(name);
    const { lines = [] } = known ?? {};
    if ('append' in change) {
      const values = walk(lines.length + change.append, change.file + 1);
      this.write(
        name,
        values.map((value, row) => lines[row] ?? this.layout[1](row, value, change.file)),
        change.heldBack,
      );
    } else if ('revise' in change) {
      const row = change.revise % lines.length;
      const revised = (line: string) => line.replace(/\d(?=\d(\.\d+)?$)/, (digit) => `${9 - Number(digit)}`);
      if (lines.length > 0) this.write(name, lines.with(row, revised(lines[row])), known.heldBack);
    } else if ('keepRows' in change) this.write(name, lines.slice(0, change.keepRows));
    else if (known && change.renameTo !== change.file) {
      this.files.delete(name);
      if (change.remove) return rmSync(this.at(name));
      renameSync(this.at(name), this.at(NAMES[change.renameTo]));
      this.files.set(NAMES[change.renameTo], { ...known, pollsLeft: QUIET_POLLS + 1 });
    }
  }

  notePolls(count: number) {
    for (const state of this.files.values()) state.pollsLeft = Math.max(0, state.pollsLeft - count);
  }

  /** The folder itself or, while a line may be half written, a copy without that line. */
  settled(): string {
    const isCut = ({ heldBack, pollsLeft }) => heldBack > 0 && pollsLeft > 0;
    if (![...this.files.values()].some(isCut)) return this.at();
    const copy = join(mkdtempSync(join(this.path, 'copy-')), 'data');
    mkdirSync(copy);
    for (const [name, state] of this.files) {
      const text = this.textOf(state);
      writeFileSync(join(copy, name), isCut(state) ? text.replace(/[^\n]*$/, '') : text);
    }
    return copy;
  }
}

/** All that the editor may ask, now and as known on an earlier row. */
async function answersOf(document: AnalyzedDocument, parameters, request, tellsOfFiles: boolean) {
  const reply = await replyOf(() => document.analyze(parameters, {}, request));
  if ('fault' in reply) return reply.fault.code;
  const context = reply.value;
  const answers = [];
  if (tellsOfFiles) answers.push(overviewOf(context), await document.previewPage({ start: 0, count: 200 }));
  for (const view of [
    { trueTime: false, showsCandles: true },
    { trueTime: false, known: 12 },
  ]) {
    await readShownCandles(document.source, context, view);
    answers.push(
      await answer(context, { type: 'scene', view, from: 0, to: 200, width: 400, barPass: 1, isLog: false }),
    );
    for (const name of ['series', 'reversals', 'moves', 'bars', 'suspects']) {
      answers.push(await answer(context, { type: 'page', view, table: { name }, start: 0, count: 200 }));
    }
    for (const isPending of [false, true]) {
      answers.push(finish(document.changes.page(context, { view, isPending, start: 0, count: 200 })));
    }
  }
  return JSON.parse(JSON.stringify(answers, (key, value) => (/revision$/i.test(key) ? undefined : value)));
}

test('after any appends, half lines, rewrites, renames, deletions and parameters, every answer is a new server’s', async () => {
  let answered = 0;
  const run = async (layout, isFolder: boolean, steps) => {
    const disk = new Disk(layout);
    for (const file of isFolder ? [0, 1, 2] : [0]) disk.apply({ file, append: 60, heldBack: 0 });
    const within = (folder: string) => (isFolder ? folder : join(folder, NAMES[0]));
    const path = within(disk.at());
    const document = new AnalyzedDocument();
    let parameters = {};
    let seen;
    for (const change of [{ reload: true }, ...steps]) {
      if ('file' in change) disk.apply(isFolder ? change : { ...change, file: 0 });
      if ('set' in change) parameters = { ...parameters, ...change.set };
      let source = change.reload && { path, isWhole: true };
      for (let poll = 0; poll < (change.polls ?? 1); poll++) {
        if ((await document.source.poll()) === 'changed') source ??= { path, isWhole: false };
      }
      disk.notePolls(change.reload ? Infinity : (change.polls ?? 1));
      // The last analysis of a source that is gone stays on show.
      if (!isFolder && !disk.files.has(NAMES[0])) {
        if (source) await replyOf(() => document.analyze(parameters, {}, { source }));
        continue;
      }
      const settled = within(disk.settled());
      const followed = await answersOf(document, parameters, { source }, settled === path);
      if (document.context) seen = finish(document.changes.takeNews(document.context, 0)).seen ?? seen;
      const fresh = new AnalyzedDocument();
      const request = { source: { path: settled, isWhole: true }, seen };
      expect(followed).toEqual(await answersOf(fresh, parameters, request, settled === path));
      fresh.close();
      if (typeof followed === 'object') answered++;
    }
    document.close();
  };
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...LAYOUTS),
      fc.constantFrom(true, true, false),
      fc.array(step, { minLength: 8, maxLength: 12 }),
      run,
    ),
    { numRuns: Number(process.env.RUNS ?? 20) },
  );
  expect(answered).toBeGreaterThan(120);
}, 120_000);
