const vscode = require('vscode');

/** A file system of one flat folder that is not on disk, as a virtual workspace has. */
exports.memoryFileSystem = (files) => {
  const get = (uri) => {
    if (!files.has(uri.path)) throw vscode.FileSystemError.FileNotFound(uri);
    return files.get(uri.path);
  };
  return {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => {}),
    stat: (uri) =>
      uri.path === '/'
        ? { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 }
        : { type: vscode.FileType.File, ctime: 0, mtime: 0, size: get(uri).length },
    readDirectory: () => [],
    createDirectory() {},
    readFile: get,
    writeFile: (uri, bytes) => void files.set(uri.path, bytes),
    delete: (uri) => void files.delete(uri.path),
    rename: (from, to) => void (files.set(to.path, get(from)) && files.delete(from.path)),
  };
};
