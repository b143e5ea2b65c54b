import { describe, expect, test } from 'vitest';
import { SceneLoader } from '../../webview/editor/state/scene-loader';
import { Selection } from '../../webview/editor/state/selection';
import { ViewStore, parseViewState } from '../../webview/editor/state/view-state';
import { Viewport } from '../../webview/editor/state/viewport';

const settled = () => new Promise((resolve) => setImmediate(resolve));

/** Rows at the times 0, 10, 20 and so on. */
function overviewOf(pointCount: number, revision = 'a') {
  const ends = { firstTime: 0, lastTime: 10 * (pointCount - 1) };
  return {
    revision: `${pointCount}${revision}`,
    pointsRevision: `${pointCount}`,
    pointCount,
    hasValues: true,
    ...ends,
  };
}

/** The editor's state, with a server whose answers wait until the test releases them. */
async function editorOf(pointCount: number) {
  const pending = [];
  const ask = (query) => new Promise((resolve) => pending.push({ query, resolve }));
  const viewState = new ViewStore();
  const viewport = new Viewport(ask, viewState);
  const scenes = new SceneLoader(ask, viewState, viewport);
  const selection = new Selection(ask, viewport);
  let overview;
  const replyTo = ({ type, view, times, from, to, focus }) => {
    if (type === 'place') return times.map((time) => time / 10);
    if (type === 'detail') return { focus, span: [focus.first, focus.last] };
    const x = Math.floor(view.known ?? overview.pointCount - 1);
    const timeAt = (at: number) => 10 * Math.max(0, Math.min(at, x));
    return { pointsRevision: overview.pointsRevision, times: [timeAt(from), timeAt(to)], last: { x, time: 10 * x } };
  };
  const answerOne = async () => {
    const { query, resolve } = pending.shift();
    resolve(replyTo(query));
    await settled();
    return query;
  };
  const answerAll = async () => {
    const asked = [];
    await settled();
    while (pending.length > 0) asked.push(await answerOne());
    return asked;
  };
  const analyze = (next) => viewport.setOverview((overview = next));
  scenes.width.value = 800;
  analyze(overviewOf(pointCount));
  await answerAll();
  return { viewState, viewport, scenes, selection, pending, analyze, answerOne, answerAll };
}

describe('scenes', () => {
  test('a drag builds no queue: one question is under way, and the last range follows it', async () => {
    const { viewport, pending, answerAll } = await editorOf(1000);
    for (let from = 0; from <= 50; from++) viewport.setRange([from, from + 100]);
    expect(pending).toHaveLength(1);
    expect((await answerAll()).map(({ from }) => from)).toEqual([0, 50]);
  });

  test('one of other points, from an analysis that overtook its question, is dropped', async () => {
    const { viewport, scenes, pending } = await editorOf(1000);
    const before = scenes.scene;
    viewport.setRange([10, 90]);
    pending.shift().resolve({ ...before, pointsRevision: 'later' });
    await settled();
    expect(scenes.scene).toBe(before);
  });

  test('one that was asked for on an earlier axis is dropped', async () => {
    const { viewState, viewport, scenes, answerOne } = await editorOf(1000);
    const before = scenes.scene;
    viewport.setRange([10, 90]);
    viewState.set({ trueTime: true });
    await settled();
    expect([(await answerOne()).view.trueTime, viewport.axis.value.trueTime]).toEqual([false, true]);
    expect(scenes.scene).toBe(before);
  });

  test('a switch that changes only the drawing asks for none', async () => {
    const { viewState, answerAll } = await editorOf(1000);
    viewState.set({ showsAllLegs: true });
    expect(await answerAll()).toEqual([]);
  });
});

describe('as the file grows', () => {
  async function rangeAfter(range, known?: number) {
    const { viewport, analyze, answerAll } = await editorOf(1000);
    viewport.setKnown(known);
    viewport.setRange(range);
    await answerAll();
    analyze(overviewOf(1200));
    await answerAll();
    return viewport.range.value.map(Math.round);
  }

  test('a view at the right edge stays there', async () => expect(await rangeAfter([905, 1005])).toEqual([1105, 1205]));
  test('a view of the past stays put', async () => expect(await rangeAfter([500, 600])).toEqual([500, 600]));
  test('so does one "as known on" a date', async () => expect(await rangeAfter([500, 600], 570)).toEqual([500, 600]));
  test('a view of all shows all', async () => expect(await rangeAfter([-99, 9999])).toEqual([-18, 1217]));
});

test('"All" holds when it is chosen just as another analysis arrives', async () => {
  const { viewport, analyze, answerAll } = await editorOf(1000);
  viewport.setRange([500, 600]);
  await answerAll();
  analyze(overviewOf(1200));
  viewport.showAll();
  await answerAll();
  expect(viewport.isZoomed).toBe(false);
});

test('the chosen date does not drift to the last row of each series that is opened', async () => {
  const { viewport, analyze, answerAll } = await editorOf(1000);
  viewport.setKnown(570, 5707);
  for (const count of [900, 800]) {
    await answerAll();
    analyze(overviewOf(count));
  }
  await answerAll();
  expect(viewport.view.value.knownTime).toBe(5707);
});

test('a selection is revealed, and is dropped if the date changes before or after it comes', async () => {
  const { viewport, selection, answerAll } = await editorOf(1000);
  viewport.setRange([0, 100]);
  void selection.select({ first: 500, last: 500 });
  await answerAll();
  expect([selection.detail.value.span, viewport.range.value]).toEqual([
    [500, 500],
    [450, 550],
  ]);
  void selection.select({ first: 900, last: 900 });
  viewport.setKnown(600);
  await answerAll();
  expect(selection.detail.value).toBeUndefined();
});

test('a remembered field that makes no sense takes its default, and the others are kept', () => {
  const state = parseViewState({ isLog: true, hidden: 3, chartShare: 40, barPass: 0.5 });
  expect(state).toEqual({ ...parseViewState({}), isLog: true });
});

test('a view that version 0.2.0 remembered opens whole, and picking a pass that it hid shows it', () => {
  const switches = {
    showsLag: true,
    isLog: true,
    trueTime: true,
    showsEveryPass: true,
    isFolded: true,
    isComparing: true,
  };
  const old = {
    ...switches,
    hidden: ['gaps', '2'],
    barPass: 2,
    chartShare: 0.5,
    tab: 'bars',
    screenPass: 3,
    compared: ['A'],
  };
  const store = new ViewStore();
  store.set(parseViewState(old));
  expect(store.all).toMatchObject(old);
  expect(store.passChoice).toEqual({ hiddenPasses: [2] });
  store.pick(2);
  expect([store.passChoice, store.shows('gaps')]).toEqual([{ pickedPass: 2, hiddenPasses: [] }, false]);
});
