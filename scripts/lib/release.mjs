// The last release, built from the repository's history, for benchmarks to run beside the present build.
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, cacheFolder, once, run } from './project.mjs';

export const LAST_RELEASE = { version: '0.2.0', commit: '9960d90' };

/** Its `root`, which has a `dist`, and its `vsix`. It is built once, with today's packages. */
export function lastRelease() {
  const root = cacheFolder(`release-${LAST_RELEASE.version}`);
  once(root, LAST_RELEASE.commit, () => {
    const archive = run('git', ['archive', LAST_RELEASE.commit], { stdio: 'pipe', encoding: 'buffer', maxBuffer: 1e8 });
    run('tar', ['-x'], { cwd: root, input: archive, stdio: 'pipe' });
    rmSync(join(root, 'node_modules'), { force: true });
    symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
    const vsce = join(ROOT, 'node_modules', '@vscode', 'vsce', 'vsce');
    const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
    for (const args of [[join('scripts', 'build.mjs')], [vsce, 'package', ...flags]]) {
      run(process.execPath, args, { cwd: root, stdio: 'pipe' });
    }
  });
  return { root, vsix: join(root, `trendcalculus-${LAST_RELEASE.version}.vsix`) };
}
