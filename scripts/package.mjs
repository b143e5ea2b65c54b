// Builds, and leaves the .vsix in the root.
import { ensureDependencies } from './lib/dependencies.mjs';
import { ROOT, VSIX } from './lib/project.mjs';

ensureDependencies();
await import('./build.mjs');
const { createVSIX } = await import('@vscode/vsce');
await createVSIX({
  cwd: ROOT,
  packagePath: VSIX,
  readmePath: 'dist/extension-page.md',
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
