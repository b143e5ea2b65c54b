// The server's side is played by the test, which answers each request when it chooses.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { LiveAnalysis } from '../../src/extension/session/live-analysis';
import { faultFrom } from '../../src/protocol/fault';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const CANCELLED = { fault: faultFrom({ code: 'cancelled' }) };
const LOCKED = { fault: faultFrom({ code: 'sourceNotLoaded', cause: 'locked' }), isLocked: true };
const tick = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);

async function opened({ defaults = {}, parameters = {}, seen = undefined } = {}) {
  const world = { requests: [], news: undefined, told: [], stored: [], defaults, loadError: undefined };
  const analysis = new LiveAnalysis(
    { uri: 'file:///a.csv', fileName: 'a.csv', parameters, view: {}, isBusy: true, fieldFaults: {}, notices: [] },
    {
      defaults: () => world.defaults,
      async loadSource(isWhole) {
        if (world.loadError) throw world.loadError;
        return { path: '/a.csv', isWhole };
      },
      analyze: (request, signal) => new Promise((resolve) => world.requests.push({ ...request, signal, resolve })),
      news: async () => world.news,
      markSeen: async () => 'marked',
      onSeen: (changed) => world.stored.push(changed),
      onChange() {},
      onTurns: (turns) => world.told.push(turns),
    },
    seen,
  );
  const last = () => world.requests.at(-1);
  const reply = async (outcome) => {
    await tick();
    last().resolve(outcome);
    await tick();
  };
  const succeed = async (more = {}) => {
    await tick();
    await reply({ overview: { revision: world.requests.length }, applied: last().parameters, goneNames: [], ...more });
  };
  analysis.readAgain();
  await tick();
  return { analysis, world, last, reply, succeed, codes: () => analysis.state.notices.map(({ code }) => code) };
}

describe('scheduling', () => {
  test('many changes make one more request, with the last parameters, and cancel the analysis under way', async () => {
    const { analysis, world, last, reply, succeed } = await opened();
    await succeed();
    for (let rows = 2; rows <= 50; rows++) analysis.setParameters({ window: `${rows}` });
    expect(world.requests).toHaveLength(2);
    expect(last().signal.aborted).toBe(true);
    await reply(CANCELLED);
    expect(analysis.state).toMatchObject({ isBusy: true, fault: undefined });
    await succeed();
    expect(world.requests.map(({ parameters }) => parameters.window)).toEqual([undefined, '2', '50']);
    expect(last().source).toBeUndefined();
    expect(analysis.state).toMatchObject({ isBusy: false, overview: { revision: 3 } });
  });

  test('a read goes on under a new window or new rows, but not under another way of reading', async () => {
    const { analysis, last, reply } = await opened();
    analysis.setParameters({ window: '9' });
    analysis.onSourceEvent('written');
    expect(last().signal.aborted).toBe(false);
    analysis.setParameters({ window: '9', value: 'Open' });
    expect(last().signal.aborted).toBe(true);
    await reply(CANCELLED);
    expect(last()).toMatchObject({ source: { isWhole: false }, parameters: { window: '9', value: 'Open' } });
    analysis.setParameters({ window: '8', value: 'Open' });
    expect(last().signal.aborted).toBe(false);
  });

  test('a Reload that waits for its turn is not undone by new rows', async () => {
    const { analysis, last, succeed } = await opened();
    analysis.readAgain();
    analysis.onSourceEvent('written');
    await succeed();
    expect(last().source.isWhole).toBe(true);
  });

  test('Cancel also drops what was waiting', async () => {
    const { analysis, world, reply } = await opened();
    analysis.setParameters({ window: '9' });
    analysis.cancel();
    await reply(CANCELLED);
    await analysis.settled();
    expect(world.requests).toHaveLength(1);
    expect(analysis.state).toMatchObject({ isBusy: false, fault: { code: 'cancelled' } });
  });

  test('a locked source is tried again, less and less often, until it can be read', async () => {
    const { analysis, world, reply, succeed } = await opened();
    await reply(LOCKED);
    await tick(250);
    await reply(LOCKED);
    await tick(250);
    expect(world.requests).toHaveLength(2);
    await tick(250);
    await succeed();
    expect(analysis.state.fault).toBeUndefined();
    await tick(600_000);
    expect(world.requests.map(({ source }) => source.isWhole)).toEqual([true, false, false]);
  });

  test('any other fault waits for a change', async () => {
    const { world, reply } = await opened();
    await reply({ ...LOCKED, isLocked: false });
    await tick(600_000);
    expect(world.requests).toHaveLength(1);
  });

  test('a source that could not be loaded is sent with the next request', async () => {
    const { analysis, world, last, succeed } = await opened();
    await succeed();
    world.loadError = new Error('offline');
    analysis.onSourceEvent('written');
    await tick();
    expect(analysis.state.fault.message).toContain('offline');
    world.loadError = undefined;
    analysis.setParameters({ window: '9' });
    await tick();
    expect(last()).toMatchObject({ source: { isWhole: false }, parameters: { window: '9' } });
  });

  test('a server that keeps stopping is given up, unless it ran well in between', async () => {
    const { analysis, world, succeed, codes } = await opened();
    const crash = async (after: number) => {
      await succeed();
      await tick(after);
      analysis.onServerCrash();
      await tick();
    };
    for (const after of [0, 0, 11_000, 0]) await crash(after);
    expect([world.requests.length, codes()]).toEqual([5, ['serverRestarted']]);
    await crash(0);
    expect([world.requests.length, codes()]).toEqual([5, []]);
    expect(analysis.state.fault.code).toBe('serverKeepsStopping');
  });
});

describe('parameters', () => {
  test('every bad field is marked, and the result on show is known not to be theirs', async () => {
    const { analysis, reply, succeed } = await opened();
    await succeed();
    analysis.setParameters({ window: '5m', passes: 'x', from: '2015' });
    await reply({ fault: { message: 'bad', fixes: [], parameter: 'window' } });
    expect(Object.keys(analysis.state.fieldFaults)).toEqual(['window', 'passes']);
    expect(analysis.isCurrent).toBe(false);
    analysis.setParameters({ from: '2015' });
    await succeed();
    expect([analysis.state.fieldFaults, analysis.isCurrent]).toEqual([{}, true]);
  });

  test('the setting only prefers candles, and the switch decides', async () => {
    const { analysis, last, succeed } = await opened({ defaults: { candles: 'true' } });
    expect([last().parameters, last().prefersCandles]).toEqual([{}, true]);
    for (const candles of ['true', 'false']) {
      await succeed();
      analysis.setParameters({ candles });
      expect([last().parameters, last().prefersCandles]).toEqual([{ candles }, false]);
    }
  });
});

describe('following', () => {
  const KEPT = { unchosenWindow: '5', windowOffer: { kept: '5 rows', suggested: '1 week' } };

  async function grown() {
    const file = await opened();
    await file.succeed({ unchosenWindow: '5' });
    file.analysis.onSourceEvent('written');
    await file.succeed(KEPT);
    return file;
  }

  test('the window is kept until the offer is taken', async () => {
    const { analysis, last } = await grown();
    expect(last().keptWindow).toBe('5');
    expect(analysis.state.notices).toMatchObject([{ code: 'windowKept', action: 'Use 1 week', isWarning: false }]);
    analysis.closeNotice('windowKept', true);
    expect(last().keptWindow).toBeUndefined();
  });

  test('an offer that is taken while new rows are read is not lost', async () => {
    const { analysis, last, succeed } = await grown();
    analysis.onSourceEvent('written');
    await tick();
    analysis.closeNotice('windowKept', true);
    await succeed(KEPT);
    expect(last().keptWindow).toBeUndefined();
  });

  test('an offer that was closed stays closed, and a new period gets its own default', async () => {
    const { analysis, last, succeed, codes } = await grown();
    analysis.closeNotice('windowKept', false);
    analysis.setParameters({ passes: '2' });
    await succeed(KEPT);
    expect([last().keptWindow, codes()]).toEqual(['5', []]);
    analysis.setParameters({ from: '2020' });
    expect(last().keptWindow).toBeUndefined();
  });

  test.each([
    [{ shown: 'B' }, [['turn']]],
    [{ window: '9' }, []],
  ])('turns that are found while the parameters become %j are announced as %j', async (parameters, told) => {
    const { analysis, world, succeed } = await opened();
    let answer;
    world.news = new Promise((resolve) => (answer = resolve));
    await succeed();
    analysis.setParameters(parameters);
    answer({ turns: ['turn'] });
    await tick();
    expect(world.told).toEqual(told);
  });

  test('what was seen is stored when it changes, and a server that is started again is given the latest', async () => {
    const { analysis, world, last, succeed } = await opened({ seen: 'recalled' });
    expect(last().seen).toBe('recalled');
    world.news = { turns: [], seen: 'with a new series' };
    await succeed();
    await analysis.markSeen({ trueTime: false });
    analysis.onServerCrash();
    await tick();
    expect([world.stored, last().seen]).toEqual([['with a new series', 'marked'], 'marked']);
  });
});
