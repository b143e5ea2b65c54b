// The README as the extension carries it. Its page in VS Code shows only links and pictures that are on the web, so
// there they are left out, and Open Manual shows them.
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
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

/** VS Code's preview shows only the pictures under a page's own folder, so the pages and the pictures go into one. */
export function writeManual(folder) {
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(ROOT, 'media'), join(folder, 'media'), { recursive: true });
  writeFileSync(join(folder, 'TrendCalculus.md'), readme().replaceAll('](docs/', ']('));
  for (const name of readdirSync(join(ROOT, 'docs'))) {
    writeFileSync(
      join(folder, name),
      readFileSync(join(ROOT, 'docs', name), 'utf8').replaceAll('](../media/', '](media/'),
    );
  }
}
