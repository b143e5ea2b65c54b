import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, SAMPLE, VSIX, node, npm, run } from '../../scripts/lib/project.mjs';
import { cli } from '../support/cli';
import { scratchFolder } from '../support/files';
import { PAGES, codeBlocks } from '../support/manual';

const scratch = scratchFolder();
const quiet = (cwd: string) => ({ cwd, stdio: 'pipe' });
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const projectFiles = () =>
  run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], quiet(ROOT))
    .trim()
    .split('\n')
    .filter((file) => existsSync(join(ROOT, file)));

function install(name: string, what: string): string {
  const folder = join(scratch.path, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  npm(['install', '--no-audit', '--no-fund', '--prefer-offline', what], quiet(folder));
  return folder;
}

function expectMainJob(folder: string) {
  cpSync(SAMPLE, join(folder, 'prices.csv'));
  npm(['exec', '--no', '--', 'trendcalculus', 'prices.csv', '--save'], quiet(folder));
  expect(readFileSync(join(folder, 'prices.stacked.csv'), 'utf8')).toBe(cli([SAMPLE, '--table', 'stacked']).stdout);
}

test('the .vsix holds only what runs and the manual, in under 2 MB', () => {
  const files = node('node_modules/@vscode/vsce/vsce', ['ls', '--no-dependencies'], quiet(ROOT)).trim().split('\n');
  expect(files).toEqual(
    expect.arrayContaining([
      manifest.main,
      manifest.icon,
      'dist/server.js',
      'dist/scan-worker.js',
      'dist/parquet-libraries.js',
      'dist/xlsx-libraries.js',
      'dist/xls-libraries.js',
    ]),
  );
  expect(
    files.filter(
      (file) =>
        !/^(dist\/.*\.(js|css|txt|md)|(dist\/manual|media)\/.*|README.md|CHANGELOG.md|LICENSE|package.json)$/.test(
          file,
        ),
    ),
  ).toEqual([]);
  expect(statSync(VSIX).size).toBeLessThan(2e6);
});

test('from npm pack, the CLI does its main job, and brings no dependency', () => {
  npm(['pack', '--pack-destination', scratch.path], quiet(ROOT));
  const folder = install('packed', join(scratch.path, `trendcalculus-${manifest.version}.tgz`));
  expectMainJob(folder);
  expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['trendcalculus']);
});

test('from a git URL, the CLI is built and does its main job', () => {
  const repository = join(scratch.path, 'repository');
  for (const file of projectFiles()) cpSync(join(ROOT, file), join(repository, file));
  const git = (...args: string[]) =>
    run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], quiet(repository));
  git('init');
  git('add', '.');
  git('commit', '-m', 'Copy');
  expectMainJob(install('from-git', `git+${pathToFileURL(repository)}`));
});

test('npm start prints the summary and, without `code`, says how to install', () => {
  const programs = join(scratch.path, 'only-node');
  mkdirSync(programs);
  symlinkSync(process.execPath, join(programs, 'node'));
  const { status, stdout } = spawnSync(process.execPath, ['scripts/start.mjs'], {
    cwd: ROOT,
    env: { PATH: programs },
    encoding: 'utf8',
  });
  expect({ status, stdout }).toEqual({
    status: 0,
    stdout: expect.stringMatching(/780 rows used[^]*rising[^]*Install from VSIX/),
  });
});

test('every example of the CLI in the manual runs, and prints what the manual says', () => {
  const blocks = PAGES.flatMap(codeBlocks).filter(({ language }) => language === 'console');
  const examples = blocks.flatMap(({ code }) => code.split(/^\$ /m).slice(1));
  const folder = join(scratch.path, 'examples');
  cpSync(SAMPLE, join(folder, 'prices.csv'));
  expect(examples.length).toBeGreaterThan(8);
  for (const example of examples) {
    const command = example.slice(0, example.indexOf('\n'));
    const script = `trendcalculus() { node "$CLI" "$@"; }; { ${command}; } 2>&1`;
    const env = { CLI: join(ROOT, 'dist', 'cli.js'), PATH: `${dirname(process.execPath)}:${process.env.PATH}` };
    const { stdout } = spawnSync('sh', ['-c', script], { cwd: folder, env, encoding: 'utf8' });
    expect(`${command}\n${stdout}`).toBe(example);
  }
});

test('every dependency is used', () => {
  const texts = projectFiles().filter(
    (file) => /\.(m?[jt]s|cjs)$|tsconfig/.test(file) && !file.startsWith('test/install'),
  );
  const source =
    texts.map((file) => readFileSync(join(ROOT, file), 'utf8')).join('\n') + JSON.stringify(manifest.scripts);
  const unused = Object.keys(manifest.devDependencies).filter(
    (name) => !new RegExp(`['"/]${name.replace('@types/', '')}['"/ ]`).test(source),
  );
  expect(unused).toEqual([]);
});
