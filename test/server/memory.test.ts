import { expect, onTestFinished } from 'vitest';
import { SERVER_ENVIRONMENT } from '../../src/extension/client/server-environment';
import { scratchFolder } from '../support/files';
import { posixTest } from '../support/posix';
import { residentBytes } from '../../scripts/lib/processes.mjs';
import { startServer } from '../../scripts/lib/server.mjs';

const path = scratchFolder().write('large.csv', `value\n${'1\n2\n7\n8\n3\n'.repeat(600_000)}`);

posixTest('the server gives back the memory of the files that are closed', async () => {
  const server = await startServer(SERVER_ENVIRONMENT);
  onTestFinished(server.stop);
  const uris = ['a', 'b', 'c', 'd', 'e', 'f'];
  const idle = residentBytes(server.pid);
  for (let round = 0; round < 2; round++) {
    for (const uri of uris) {
      const outcome = await server.request('analyze', {
        uri,
        source: { path, isWhole: true },
        parameters: { window: '100' },
      });
      expect(outcome).toMatchObject({ overview: { pointCount: 3e6 } });
    }
    const held = residentBytes(server.pid) - idle;
    expect(held).toBeGreaterThan(300e6);
    for (const uri of uris) await server.request('close', { uri });
    // Less than one file's share.
    await expect.poll(() => residentBytes(server.pid) - idle, { timeout: 20_000 }).toBeLessThan(held / uris.length);
  }
});
