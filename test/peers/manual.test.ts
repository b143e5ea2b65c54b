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

test("the manual's pandas page prints what it says, keeps zones, and trains on no later price", () => {
  const launcher = IS_WINDOWS
    ? folder.write('trendcalculus.cmd', `@"${process.execPath}" "${CLI}" %*\r\n`)
    : folder.write('trendcalculus', `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`);
  chmodSync(launcher, 0o755);
  const [code, printed] = ['python', 'text'].map((wanted) =>
    codeBlocks('docs/pandas.md').flatMap(({ language, code }) => (language === wanted ? [code] : [])),
  );
  const script = folder.write('page.py', code.join('') + CLAIMS);
  const env = { ...process.env, PATH: folder.path + delimiter + process.env.PATH };
  expect(printed).toHaveLength(3);
  expect(run(peerPython(), [script], { env, stdio: 'pipe' }).replaceAll('\r', '')).toBe(printed.join(''));
});
