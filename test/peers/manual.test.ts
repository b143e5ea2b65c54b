import { chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { peerPython } from '../../scripts/lib/peers.mjs';
import { CLI, IS_WINDOWS, run } from '../../scripts/lib/project.mjs';
import { scratchFolder } from '../support/files';
import { codeBlocks } from '../support/manual';

const folder = scratchFolder();

/** What the page says in words. */
const CLAIMS = `
assert present["certain_at"].dt.tz == prices["time"].dt.tz
then = labels(prices[prices["time"] < cut], 2).sort_values(["series", "time"], ignore_index=True)
assert len(then) > 0 and then.equals(train[then.columns].reset_index(drop=True))
by_index = trends(prices[prices["series"] == "AAA"].set_index("time")[["close"]], "timeline")
assert by_index["time"].equals(pd.Series(days))
`;

/** Python aborts at exit now and then if a thread of Arrow still holds Python's bytes, so none may get them. */
const READING_THREADS = `
import threading
threads = set()
class WatchedBytes(io.BytesIO):
    def read(self, *size):
        threads.add(threading.current_thread().name)
        return super().read(*size)
io.BytesIO = WatchedBytes
trends(pd.DataFrame({"time": pd.date_range("2020-01-01", periods=100), "close": range(100)}), "timeline")
print(sorted(threads))
`;

const [code, printed] = ['python', 'text'].map((wanted) =>
  codeBlocks('docs/pandas.md').flatMap(({ language, code }) => (language === wanted ? [code] : [])),
);

/** What a script prints, with the CLI on its path. */
function runPython(script) {
  const launcher = IS_WINDOWS
    ? folder.write('trendcalculus.cmd', `@"${process.execPath}" "${CLI}" %*\r\n`)
    : folder.write('trendcalculus', `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`);
  chmodSync(launcher, 0o755);
  const env = { ...process.env, PATH: folder.path + delimiter + process.env.PATH };
  return run(peerPython(), [folder.write('page.py', script)], { env, stdio: 'pipe' }).replaceAll('\r', '');
}

test("the manual's pandas page prints what it says, keeps zones, and trains on no later price", () => {
  expect(printed).toHaveLength(3);
  expect(runPython(code.join('') + CLAIMS)).toBe(printed.join(''));
});

test("the page's function reads the CLI's output on the calling thread alone", () => {
  expect(runPython(code[0] + READING_THREADS)).toBe("['MainThread']\n");
});
