import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';

/**
 * Loads one of the bundles into a webview. The page has no text of the user's, and may load nothing at all. Its script
 * and style are inline because, where two webviews start together, VS Code sometimes never answers one's request.
 */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri, name: 'editor' | 'sidebar'): void {
  const bundle = (ending: string): string =>
    readFileSync(vscode.Uri.joinPath(extensionUri, 'dist', 'webview', name + ending).fsPath, 'utf8');
  const nonce = randomUUID();
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
    <meta property="csp-nonce" content="${nonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>TrendCalculus</title>
    <style nonce="${nonce}">${bundle('.css')}</style>
  </head>
  <body><script nonce="${nonce}">${bundle('.js')}</script></body>
</html>`;
}
