const assert = require('node:assert/strict');
const childProcess = require('node:child_process');
const { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setFlagsFromString } = require('node:v8');
const { runInNewContext } = require('node:vm');
const { gzipSync } = require('node:zlib');
const vscode = require('vscode');
const { memoryFileSystem } = require('./memory-file-system.cjs');

const { executeCommand } = vscode.commands;
const extension = () => vscode.extensions.getExtension('trendcalculus.trendcalculus');
const tests = [];
const test = (name, body) => tests.push({ name, body });

// With the default window of 5 rows: up to a top on row 10 (line 11), down to a bottom on row 20, and up again.
const VALUES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 20, 15, 14, 13, 12, 5, 4, 3, 2, 1, 0, 6, 7, 8, 9, 10];
const TEXT = `step,value\n${VALUES.map((value, row) => `${row + 1},${value}\n`).join('')}`;
const STACKED = 'time,value,type,order,confirmed_at,order_confirmed_at\n10,20,top,1,15,15\n20,0,bottom,1,25,25\n';

function write(name, content) {
  const path = join(vscode.workspace.workspaceFolders[0].uri.fsPath, name);
  writeFileSync(path, content);
  return vscode.Uri.file(path);
}

function makeFolder(name) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
  mkdirSync(uri.fsPath);
  return uri;
}

async function withSetting(name, value, body) {
  const settings = vscode.workspace.getConfiguration('trendcalculus');
  await settings.update(name, value, vscode.ConfigurationTarget.Workspace);
  try {
    await body();
  } finally {
    await settings.update(name, undefined, vscode.ConfigurationTarget.Workspace);
  }
}

/** Runs the body with a server for which files can be locked as on Windows. */
async function withLocks(body) {
  await eventually(() => assert.equal(servers().length, 0));
  const { fork } = childProcess;
  const execArgv = ['--require', join(__dirname, 'locks.cjs')];
  childProcess.fork = (path, args, options) => fork(path, args, { ...options, execArgv });
  try {
    await body();
  } finally {
    childProcess.fork = fork;
  }
}

async function copiedCommand() {
  await executeCommand('trendcalculus.copyCommandLine');
  return vscode.env.clipboard.readText();
}

async function eventually(check) {
  for (const end = Date.now() + 30_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

async function hints(uri) {
  const { lineCount } = await vscode.workspace.openTextDocument(uri);
  const found = await executeCommand('vscode.executeInlayHintProvider', uri, new vscode.Range(0, 0, lineCount, 0));
  return found.map(({ position, label }) => `${position.line + 1} ${label}`);
}
const expectHints = (uri, expected) => eventually(async () => assert.deepEqual(await hints(uri), expected));
const HINTS = ['11 Top · order 1', '21 Bottom · order 1'];
const servers = () =>
  process
    ._getActiveHandles()
    .filter(({ spawnargs }) => spawnargs?.some((word) => word.endsWith(join('dist', 'server.js'))));
const activeInput = () => vscode.window.tabGroups.activeTabGroup.activeTab?.input;

test('merely opening a CSV shows its text and starts nothing', async () => {
  await executeCommand('vscode.open', write('plain.csv', TEXT));
  await eventually(() => assert.ok(activeInput() instanceof vscode.TabInputText));
  assert.equal(extension().isActive, false);
});

test('Analyze Trends opens the active file in the custom editor, and every command is there', async () => {
  await vscode.window.showTextDocument(write('active.csv', TEXT));
  await executeCommand('trendcalculus.analyze');
  await eventually(() => assert.equal(activeInput().viewType, 'trendcalculus.editor'));
  const registered = await vscode.commands.getCommands();
  for (const { command } of extension().packageJSON.contributes.commands)
    assert.ok(registered.includes(command), command);
});

test('Open Sample analyzes the sample', async () => {
  await executeCommand('trendcalculus.openSample');
  await eventually(async () => assert.ok((await hints(activeInput().uri)).length > 50));
});

test('the saved file has the bytes of the CLI, whatever its path holds', async () => {
  const uri = write('a b #1 100% é 価格.CSV', TEXT);
  await executeCommand('trendcalculus.analyze', uri);
  await executeCommand('trendcalculus.saveStacked');
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const printed = childProcess.execFileSync(
    process.execPath,
    [join(extension().extensionPath, 'dist', 'cli.js'), uri.fsPath, '--table', 'stacked'],
    { env },
  );
  assert.equal(readFileSync(uri.fsPath.replace('.CSV', '.stacked.csv'), 'utf8'), STACKED);
  assert.equal(String(printed), STACKED);
  assert.equal(readFileSync(uri.fsPath, 'utf8'), TEXT);
});

test('several files are analyzed, and saved, in one go', async () => {
  const uris = [write('one.tsv', TEXT.replaceAll(',', '\t')), write('two.csv.gz', gzipSync(TEXT))];
  await executeCommand('trendcalculus.saveStacked', uris[0], uris);
  for (const { fsPath } of uris) assert.equal(readFileSync(`${fsPath}.stacked.csv`, 'utf8'), STACKED);
  await executeCommand('trendcalculus.analyze', uris[0], uris);
  await eventually(() =>
    assert.deepEqual(
      vscode.window.tabGroups.activeTabGroup.tabs.map(({ label }) => label),
      ['one.tsv', 'two.csv.gz'],
    ),
  );
});

test('only an analyzed file has diagnostics, and only while it is open', async () => {
  const damaged = TEXT.replace('\n7,7\n', '\n7,7o\n');
  const [uri, other] = [write('damaged.csv', damaged), write('other.csv', damaged)];
  await vscode.window.showTextDocument(other);
  await executeCommand('trendcalculus.analyze', uri);
  const listed = (of) =>
    vscode.languages.getDiagnostics(of).map(({ range, message }) => `${range.start.line + 1} ${message}`);
  await eventually(() => assert.deepEqual(listed(uri), ['8 Row skipped: the value "7o" is not a number.']));
  assert.deepEqual(listed(other), []);
  await executeCommand('workbench.action.closeActiveEditor');
  await eventually(() => assert.deepEqual(listed(uri), []));
});

test('reversal lines have a hint and a hover', async () => {
  const uri = write('hover.csv', TEXT);
  await executeCommand('trendcalculus.analyze', uri);
  await expectHints(uri, HINTS);
  const [hover] = await executeCommand('vscode.executeHoverProvider', uri, new vscode.Position(10, 1));
  assert.match(
    hover.contents[0].value.replace(/&nbsp;/g, ' ').replaceAll('\\', ''),
    /Top · order 1, at 20\s+Pass 1: certain and confirmed 15 \(5 rows later\)/,
  );
  assert.ok(!hover.contents[0].isTrusted && !hover.contents[0].supportHtml);
});

test('unsaved edits are analyzed as they are made, and the disk is left alone', async () => {
  const uri = write('edited.csv', TEXT);
  await vscode.window.showTextDocument(uri);
  await executeCommand('trendcalculus.analyze', uri);
  await expectHints(uri, HINTS);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, new vscode.Range(9, 0, 9, 9), '9,30');
  await vscode.workspace.applyEdit(edit);
  await expectHints(uri, ['10 Top · order 1', HINTS[1]]);
  assert.equal(readFileSync(uri.fsPath, 'utf8'), TEXT);
  await vscode.window.showTextDocument(uri);
  await executeCommand('workbench.action.files.revert');
  await expectHints(uri, HINTS);
});

test('an untitled file is analyzed', async () => {
  const document = await vscode.workspace.openTextDocument({ content: TEXT });
  await vscode.window.showTextDocument(document);
  await executeCommand('trendcalculus.analyze');
  await expectHints(document.uri, HINTS);
  await vscode.window.showTextDocument(document);
  await executeCommand('workbench.action.revertAndCloseActiveEditor');
});

test('a half-written last line of a growing file confirms nothing', async () => {
  const uri = write('growing.csv', TEXT.slice(0, TEXT.indexOf('21,6')));
  await executeCommand('trendcalculus.analyze', uri);
  await expectHints(uri, [HINTS[0]]);
  appendFileSync(uri.fsPath, '21,6\n22,7\n23,8\n24,9\n25,1');
  // The line is left out only while the file is not quiet.
  const touching = setInterval(() => utimesSync(uri.fsPath, new Date(), new Date()), 250);
  await expectHints(uri, [HINTS[0], '21 Bottom · provisional']).finally(() => clearInterval(touching));
  appendFileSync(uri.fsPath, '0\n');
  await expectHints(uri, HINTS);
});

test('a file that is not on disk is analyzed and saved', async () => {
  const files = new Map([['/virtual.csv', Buffer.from(TEXT)]]);
  const provider = vscode.workspace.registerFileSystemProvider('memory', memoryFileSystem(files));
  const uri = vscode.Uri.parse('memory:/virtual.csv');
  await executeCommand('trendcalculus.analyze', uri);
  await executeCommand('trendcalculus.saveStacked', uri);
  assert.deepEqual(
    [...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]),
    [
      ['/virtual.csv', TEXT],
      ['/virtual.stacked.csv', STACKED],
    ],
  );
  await executeCommand('workbench.action.closeAllEditors');
  provider.dispose();
});

test('settings give the defaults', async () => {
  const uri = write('settings.csv', TEXT);
  await executeCommand('trendcalculus.analyze', uri);
  await expectHints(uri, HINTS);
  await withSetting('window', '25', () => expectHints(uri, []));
});

test('settings ask for highs and lows where a file has them, and for a byte-order mark', async () => {
  const rows = VALUES.map((value, row) => `${row + 1},${value + 0.5},${value - 0.5},${value}\n`);
  const uris = [write('candles.csv', `step,high,low,close\n${rows.join('')}`), write('closes.csv', TEXT)];
  const save = () => executeCommand('trendcalculus.saveStacked', uris[0], uris);
  await withSetting('candles', true, () => withSetting('byteOrderMark', true, save));
  assert.deepEqual(
    uris.map(({ fsPath }) => readFileSync(fsPath.replace('.csv', '.stacked.csv'), 'utf8')),
    [`\ufeff${STACKED.replace(',20,top', ',20.5,top').replace(',0,bottom', ',-0.5,bottom')}`, `\ufeff${STACKED}`],
  );
});

test('a folder is followed, marked in its files, and saved beside itself', async () => {
  const folder = makeFolder('market.csv');
  const a = write('market.csv/A.csv', TEXT);
  const gone = write('market.csv/C.csv', TEXT);
  await executeCommand('trendcalculus.analyze', folder);
  await expectHints(a, HINTS);
  rmSync(gone.fsPath);
  const b = write('market.csv/B.csv', `${TEXT}26,7o\n`);
  await eventually(() => assert.equal(vscode.languages.getDiagnostics(b)[0].range.start.line, 26));
  assert.deepEqual(vscode.languages.getDiagnostics(a), []);
  await executeCommand('trendcalculus.saveStacked');
  const [header, ...rows] = STACKED.trim().split('\n');
  const expected = [`series,${header}`, ...['A', 'B'].flatMap((name) => rows.map((row) => `${name},${row}`))];
  assert.equal(readFileSync(`${folder.fsPath}.stacked.csv`, 'utf8'), `${expected.join('\n')}\n`);
});

test('Analyze Together opens one editor, whose command line names every file', async () => {
  const uris = [write('y.csv', TEXT), write('x.csv', TEXT)];
  await executeCommand('trendcalculus.analyzeTogether', uris[0], uris);
  await expectHints(uris[0], HINTS);
  assert.deepEqual(
    vscode.window.tabGroups.activeTabGroup.tabs.map(({ label }) => label),
    ['x.csv and 1 more'],
  );
  assert.match(await copiedCommand(), /^trendcalculus \S.*x\.csv'? \S.*y\.csv'? --table/);
});

test('a source that is locked for a moment is analyzed without a reload', () =>
  withLocks(async () => {
    const uri = write('locked.csv', TEXT);
    const lock = write('locked.csv.lock', '');
    await executeCommand('trendcalculus.analyze', uri);
    await eventually(() => assert.notEqual(readFileSync(lock.fsPath, 'utf8'), ''));
    assert.deepEqual(await hints(uri), []);
    rmSync(lock.fsPath);
    await expectHints(uri, HINTS);
  }));

test('a target that is in use is saved on Retry', () =>
  withLocks(async () => {
    const uri = write('used.csv', TEXT);
    const target = uri.fsPath.replace('.csv', '.stacked.csv');
    const lock = write('used.stacked.csv.lock', '');
    await executeCommand('trendcalculus.analyze', uri);
    await executeCommand('notifications.clearAll');
    await executeCommand('trendcalculus.saveStacked', uri);
    assert.ok(!existsSync(target));
    rmSync(lock.fsPath);
    await executeCommand('notifications.showList');
    await executeCommand('notification.acceptPrimaryAction');
    await eventually(() => assert.equal(readFileSync(target, 'utf8'), STACKED));
    await executeCommand('notifications.hideList');
  }));

test('opening and closing 50 editors leaves no process and no growth in memory', async () => {
  setFlagsFromString('--expose-gc');
  const heapAfter = async (count) => {
    for (let index = 0; index < count; index++) {
      const uri = write(`many-${count}-${index}.csv`, TEXT);
      await executeCommand('trendcalculus.analyze', uri);
      await executeCommand('trendcalculus.saveStacked', uri);
      assert.ok(existsSync(uri.fsPath.replace('.csv', '.stacked.csv')) && servers().length > 0);
      if (index % 5 === 4) await executeCommand('workbench.action.closeAllEditors');
    }
    await eventually(() => assert.equal(servers().length, 0));
    runInNewContext('gc')();
    return process.memoryUsage().heapUsed;
  };
  const before = await heapAfter(5);
  const growth = (await heapAfter(50)) - before;
  // An editor that was kept would hold its page, which alone is over a quarter of a megabyte.
  assert.ok(growth < 6e6, `the heap grew by ${growth} bytes`);
});

exports.run = async () => {
  let failed = 0;
  for (const { name, body } of tests) {
    try {
      await body();
      console.log(`✓ ${name}`);
    } catch (error) {
      failed++;
      console.log(`✗ ${name}\n${error.stack}`);
    }
    await executeCommand('workbench.action.closeAllEditors');
  }
  console.log(`${tests.length - failed} passed, ${failed} failed`);
  if (failed > 0) throw new Error('The suite failed.');
};
