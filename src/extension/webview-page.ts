import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** Loads one of the bundles into a webview. The page has no text of the user's, and can load nothing else. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri, name: 'editor' | 'sidebar'): void {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist', 'webview');
  const file = (ending: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, name + ending)).toString();
  const nonce = randomUUID();
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; style-src ${webview.cspSource} 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
    <meta property="csp-nonce" content="${nonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>TrendCalculus</title>
    <link rel="stylesheet" href="${file('.css')}">
  </head>
  <body><script nonce="${nonce}" src="${file('.js')}"></script></body>
</html>`;
}
