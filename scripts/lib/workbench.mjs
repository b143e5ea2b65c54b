// Drives VS Code as a user would, for the tests, the screenshots and the editor's benchmark.
import { launchBrowser } from './browser.mjs';
import { startCodeServer } from './code-server.mjs';
import { VSIX } from './project.mjs';

const THEMES = { dark: 'Dark Modern', light: 'Light Modern', contrast: 'Dark High Contrast' };
/** For VS Code and its first webview. On a busy machine each takes ten times as long as usual. */
const START_TIMEOUT = 90_000;

export async function until(find, what, milliseconds = 30_000) {
  for (
    const end = Date.now() + milliseconds;
    Date.now() < end;
    await new Promise((resolve) => setTimeout(resolve, 25))
  ) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

export class Workbench {
  /** Opens `folder` in a new VS Code that has the packaged extension. */
  static async open(
    folder,
    { settings = {}, viewport = { width: 1440, height: 900 }, scale = 1, flags, vsix = VSIX } = {},
  ) {
    const server = await startCodeServer({
      vsix,
      flags,
      settings: { 'workbench.colorTheme': 'Default Dark Modern', ...settings },
    });
    const browser = await launchBrowser();
    const context = await browser.newContext({
      viewport,
      deviceScaleFactor: scale,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const workbench = Object.assign(new Workbench(), { server, browser, page: await context.newPage(), errors: [] });
    workbench.page.on(
      'console',
      (message) =>
        /Content Security Policy/.test(message.text()) &&
        /trendcalculus|nonce-/.test(message.text() + message.location().url) &&
        workbench.errors.push(message.text()),
    );
    workbench.page.on(
      'pageerror',
      (error) => /dist\/webview/.test(error.stack ?? '') && workbench.errors.push(error.stack),
    );
    await workbench.page.goto(`http://${server.host}/?folder=${encodeURIComponent(folder)}`);
    await workbench.page.getByRole('treeitem').first().waitFor({ timeout: START_TIMEOUT });
    // The Explorer comes before the extensions' commands and themes, and a list opened that early lacks them.
    await workbench.page
      .locator('.activitybar')
      .getByRole('tab', { name: /^TrendCalculus/ })
      .waitFor({ timeout: START_TIMEOUT });
    return workbench;
  }

  async close() {
    await this.browser.close();
    await this.server.stop();
  }

  /** Runs a command from the palette. */
  async run(title) {
    const input = this.page.locator('.quick-input-widget input').first();
    await this.page.locator('.statusbar').click({ position: { x: 500, y: 10 } });
    await this.page.keyboard.press('F1');
    await input.fill(`>${title}`);
    await this.pick(title);
  }

  /** Chooses from an open quick pick. */
  pick(text) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
  }

  async file(name) {
    const tree = this.page.locator('.explorer-folders-view');
    if (!(await tree.isVisible()))
      await this.page
        .locator('.activitybar')
        .getByRole('tab', { name: /^Explorer/ })
        .click();
    const item = tree.getByRole('treeitem', { name, exact: true });
    // This VS Code has no native file watcher, so the Explorer may not know of a new file.
    await item.waitFor({ timeout: 1500 }).catch(() => this.run('Refresh Explorer'));
    return item;
  }

  /** Selects these files in the Explorer. */
  async select(names) {
    for (const [index, name] of names.entries()) {
      await (await this.file(name)).click({ modifiers: index > 0 ? ['ControlOrMeta'] : [] });
    }
  }

  /** Right-clicks a file and chooses from its menu. */
  async choose(name, entry) {
    const item = this.page.getByRole('menuitem', { name: entry });
    await until(async () => {
      const file = await this.file(name);
      await file.click({ button: 'right' });
      const isOpen = await item.waitFor({ timeout: 2000 }).then(
        () => true,
        () => false,
      );
      // The Explorer may have moved another file under the pointer.
      const isThere = isOpen && /\bfocused\b/.test(await file.getAttribute('class'));
      if (!isThere) await this.page.keyboard.press('Escape');
      return isThere;
    }, `${entry} in the menu of ${name}`);
    await item.hover();
    await this.page.keyboard.press('Enter');
  }

  /** The visible webviews that hold `selector`, the oldest first. */
  async framesWith(selector, text) {
    const holds = async (frame) => {
      const outer = await frame.parentFrame()?.frameElement();
      return (await outer?.isVisible()) && (await frame.locator(selector, { hasText: text }).count()) > 0;
    };
    const frames = this.page.frames().filter((one) => one.parentFrame()?.parentFrame());
    const found = await Promise.all(frames.map((frame) => holds(frame).catch(() => false)));
    return frames.filter((_, index) => found[index]);
  }

  frameWith(selector, text) {
    return until(
      async () => (await this.framesWith(selector, text))[0],
      `a webview with ${text ?? selector}`,
      START_TIMEOUT,
    );
  }

  editor(name) {
    return this.frameWith('h1', `Trends of ${name}`);
  }

  sidebar() {
    return this.frameWith('.welcome');
  }

  /** Analyzes a file from the Explorer and waits for its chart. */
  async analyze(name) {
    await this.choose(name, 'Analyze Trends');
    const editor = await this.editor(name);
    const chart = editor.getByLabel(/^Trend chart,/);
    await chart.waitFor();
    const sidebar = await this.frameWith('header h1', name);
    return { editor, chart, sidebar };
  }

  async closeEditors() {
    await this.run('View: Close All Editors');
    await until(async () => (await this.page.locator('.tabs-container .tab').count()) === 0, 'the editors to close');
  }

  async setTheme(name) {
    await this.run('Preferences: Color Theme');
    await this.page.getByPlaceholder(/Color Theme/).fill(THEMES[name]);
    await this.pick(THEMES[name]);
    await this.page
      .locator(`.monaco-workbench.${{ dark: 'vs-dark', light: 'vs', contrast: 'hc-black' }[name]}`)
      .waitFor();
  }
}
