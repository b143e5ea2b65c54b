import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../scripts/lib/server.mjs';
import { dailyCsv, walk } from '../support/files';

test('new parameters come with the scene that the chart would ask for, and new rows without one', async () => {
  const server = await startServer();
  onTestFinished(server.stop);
  const ask = (name: string, request: object) => server.request(name, { uri: 'walk', ...request });
  const query = { type: 'scene', view: { trueTime: false }, from: 0, to: 500, width: 800, barPass: 1 };
  await ask('analyze', { source: { text: dailyCsv(walk(500)) }, parameters: {} });
  const first = await ask('query', { query });

  const parameters = { window: '1 month', passes: '2' };
  const { ahead } = await ask('analyze', { parameters });
  expect(ahead).toEqual({ query, scene: (await ask('query', { query })).value });
  expect(ahead.scene).not.toEqual(first.value);
  expect(await ask('analyze', { source: { text: dailyCsv(walk(501)) }, parameters })).not.toHaveProperty('ahead');
});
