// Builds, and leaves the .vsix in the root.
import { createVSIX } from '@vscode/vsce';
import { ROOT, VSIX } from './lib/project.mjs';

await import('./build.mjs');
await createVSIX({
  cwd: ROOT,
  packagePath: VSIX,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
