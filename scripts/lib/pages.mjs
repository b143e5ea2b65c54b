// The README as the extension carries it. Its page in VS Code shows only links and pictures that are on the web, so
// there they are left out, and Open Manual shows them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './project.mjs';

const readme = () => readFileSync(join(ROOT, 'README.md'), 'utf8');

export function extensionPage() {
  return readme()
    .replace(/^!\[.*\n\n/gm, '')
    .replace(/\[([^\]]+)\]\((?!https:)[^)]+\)/g, '$1')
    .replace(/^## Run it\n[^]*?(?=^## )/m, '')
    .replace(
      /^## The manual\n[^]*?(?=^## )/m,
      '## The manual\n\nRun **TrendCalculus: Open Manual** from the command palette.\n\n',
    );
}

/** For a place in `dist`. */
export function manualPage() {
  return readme().replace(/\]\((?!https:)/g, '](../');
}
