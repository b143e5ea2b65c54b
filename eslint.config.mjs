import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCircles } from './scripts/lib/no-circles.mjs';

const LAYERS = ['engine', 'options', 'input', 'output', 'spark', 'server', 'extension', 'cli', 'protocol', 'library'];

/** Data flows one way and imports point the other: each folder names the layers that it may use, besides `time` and `messages`. */
function layer(folder, { uses = [], types = [], node = true, vscode = false }) {
  const allowed = [folder.replace('src/', ''), ...uses];
  const patterns = LAYERS.filter((name) => !allowed.includes(name)).map((name) => ({
    regex: `^(\\.\\./)+(src/)?${name}(/|$)`,
    allowTypeImports: types.includes(name),
    message: `${folder} may not depend on ${name}.`,
  }));
  if (!node) patterns.push({ regex: '^node:', message: `${folder} must run without Node.` });
  if (!vscode) patterns.push({ regex: '^vscode$', message: 'Only the extension talks to VS Code.' });
  return {
    files: [`${folder}/**/*.ts`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    plugins: { project: { rules: { 'no-circles': noCircles } } },
    rules: {
      'project/no-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A message without arguments still has to name their type.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_$' }],
      eqeqeq: 'error',
    },
  },
  // AssemblyScript has 64-bit integers.
  { files: ['src/**/assembly/*.ts'], rules: { 'no-loss-of-precision': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layer('src/time', { node: false }),
  layer('src/messages', { node: false }),
  layer('src/engine', { node: false }),
  layer('src/options', { uses: ['engine'], node: false }),
  layer('src/library', { uses: ['engine', 'options'], node: false }),
  layer('src/input', { uses: ['options'], types: ['engine'] }),
  layer('src/output', { uses: ['engine', 'options'], types: ['input'] }),
  layer('src/spark', { uses: ['engine', 'options', 'input', 'output'] }),
  layer('src/cli', { uses: ['engine', 'options', 'input', 'output', 'spark'] }),
  layer('src/server', { uses: ['engine', 'options', 'input', 'output', 'spark', 'protocol'] }),
  // The editor's side may use the catalogues of options and of tables, but reads and analyzes nothing.
  layer('src/protocol', { uses: ['options', 'output'], types: ['input', 'engine'], node: false }),
  layer('src/extension', { uses: ['options', 'output', 'protocol'], vscode: true }),
  layer('webview', { uses: ['options', 'protocol'], types: ['output'], node: false }),
);
