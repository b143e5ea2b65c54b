import { expect, test } from 'vitest';
import { FileMemory } from '../../src/extension/storage/file-memory';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { parseViewState } from '../../webview/editor/state/view-state';
import { isoDay, walk } from '../support/files';

function memoryOf(stored: Record<string, unknown>) {
  return new FileMemory({
    keys: () => Object.keys(stored),
    get: (key: string) => stored[key],
    async update(key: string, value: unknown) {
      if (value === undefined) Reflect.deleteProperty(stored, key);
      else stored[key] = JSON.parse(JSON.stringify(value));
    },
  });
}

// As 0.1.0 writes it into VS Code's storage. This text must never change.
const STORED_BY_0_1_0 = `{"parameters:file:///data/a%20b.csv":{"version":1,"parameters":{"window":"1 month","passes":"3",
  "stackWindow":"3","offset":"1h","ties":"lua","from":"2015","to":"2016","shown":"B","slide":"1d","rolling":"20 rows",
  "rollingAlign":"centred","time":"Date,Time","value":"Open","series":"none","gapColumn":"gap","encoding":"gbk",
  "delimiter":"tab","headerRow":"2","decimal":",","dateOrder":"mdy","timeFormat":"%Y","timezone":"UTC"}}}`;
const URI = 'file:///data/a%20b.csv';

test('parameters stored by 0.1.0 open whole, and are stored again as they were', () => {
  const stored = JSON.parse(STORED_BY_0_1_0);
  const { parameters } = JSON.parse(STORED_BY_0_1_0)[`parameters:${URI}`];
  const memory = memoryOf(stored);
  expect(memory.recall(URI)).toEqual({ parameters, view: {} });
  memory.remember(URI, { parameters, view: { isLog: true } });
  expect(stored).toEqual({ ...JSON.parse(STORED_BY_0_1_0), [`view:${URI}`]: { isLog: true } });
});

// As 0.2.0 writes it, with every parameter and every part of the view. This text must never change.
const STORED_BY_0_2_0 = `{"parameters:file:///data/a%20b.csv":{"version":1,"parameters":{"shown":"B","window":"2 weeks",
  "passes":"3","stackWindow":"3","from":"2020-02","to":"2020-09","offset":"1 day","ties":"lua","slide":"1d",
  "rolling":"20 rows","rollingAlign":"centred","time":"Date","value":"Close","series":"Ticker","candles":"true",
  "high":"Top","low":"Bottom","open":"First","gapColumn":"gap","sheet":"Prices","missing":"-999","dateOrder":"dmy",
  "timeFormat":"%Y-%m-%d","timezone":"UTC","decimal":".","delimiter":";","headerRow":"1","encoding":"utf-8"}},
  "view:file:///data/a%20b.csv":{"hidden":["bars","2"],"showsLag":true,"isLog":true,"trueTime":true,"barPass":2,
  "showsEveryPass":true,"chartShare":0.6,"isFolded":false,"tab":"stacked","screenPass":2,"compared":["A"],"isComparing":true}}`;

test('the parameters and the view that 0.2.0 stored open whole, and are stored again as they were', () => {
  const [{ parameters }, view] = Object.values(JSON.parse(STORED_BY_0_2_0));
  const recalled = memoryOf(JSON.parse(STORED_BY_0_2_0)).recall(URI);
  expect(recalled).toEqual({ parameters, view });
  expect(parseViewState(recalled.view)).toMatchObject(view);
  const stored = {};
  memoryOf(stored).remember(URI, recalled);
  expect(stored).toEqual(JSON.parse(STORED_BY_0_2_0));
});

test('the parameters that 0.2.0 stored give the turns that it gave', async () => {
  const rows = ['A', 'B'].flatMap((ticker, seed) =>
    walk(300, seed + 1).map((value, day) =>
      [ticker, isoDay(day), value, (value + 1).toFixed(2), (value - 1).toFixed(2), value].join(';'),
    ),
  );
  const source = { text: `Ticker;Date;First;Top;Bottom;Close\n${rows.join('\n')}\n` };
  // These two are for a workbook and for sessions.
  const { parameters } = memoryOf(JSON.parse(STORED_BY_0_2_0)).recall(URI);
  const forText = { ...parameters, sheet: undefined, gapColumn: undefined };
  const context = await new AnalyzedDocument().analyze(forText, {}, { source });
  const { value } = context.analysis().passes[0].reversals;
  expect([context.shown.name, ...value]).toEqual(['B', 115.51, 93.41, 101, 89.11, 112.72, 105.11]);
});

// As 0.3.0 writes it. This text must never change.
const STORED_BY_0_3_0 = `{"seen:file:///data/a%20b.csv":{"version":1,"seen":[
  {"upTo":1578268800000000,"isIndex":false,"series":["AAPL","__proto__"]},{"upTo":250,"isIndex":true,"series":[""]}]}}`;

test('what 0.3.0 stored as seen opens whole, and is stored again as it was', () => {
  const { seen } = memoryOf(JSON.parse(STORED_BY_0_3_0)).recall(URI);
  expect(seen).toEqual([
    { upTo: Date.UTC(2020, 0, 6) * 1000, isIndex: false, series: ['AAPL', '__proto__'] },
    { upTo: 250, isIndex: true, series: [''] },
  ]);
  const stored = {};
  memoryOf(stored).remember(URI, { seen });
  expect(stored).toEqual(JSON.parse(STORED_BY_0_3_0));
});

test.each([{ version: 2, seen: [] }, { version: 1, seen: [{ upTo: 'soon' }] }, 7])('%j is nothing seen', (record) =>
  expect(memoryOf({ [`seen:${URI}`]: record }).recall(URI).seen).toBeUndefined(),
);

test.each([
  null,
  'text',
  { version: 2, parameters: { window: '5' } },
  { version: 1, parameters: { window: 5, a: 'x' } },
])('the record %j gives no parameters', (record) =>
  expect(memoryOf({ [`parameters:${URI}`]: record }).recall(URI).parameters).toEqual({}),
);

test('a damaged view is no view', () => expect(memoryOf({ [`view:${URI}`]: 7 }).recall(URI).view).toEqual({}));

test('parameters, views and what was seen follow a renamed folder, and its neighbour keeps its own', () => {
  const memory = memoryOf({});
  const remembered = { parameters: { window: '7' }, view: { isLog: true }, seen: [] };
  for (const uri of ['file:///data', 'file:///data/a.csv', 'file:///data2/a.csv']) memory.remember(uri, remembered);
  memory.move('file:///data', 'file:///new');
  for (const uri of ['file:///new', 'file:///new/a.csv', 'file:///data2/a.csv'])
    expect(memory.recall(uri)).toEqual(remembered);
  expect(memory.recall('file:///data/a.csv')).toEqual({ parameters: {}, view: {} });
});

test('nothing is stored for an untitled file, or for one that is back at the defaults', () => {
  const stored = JSON.parse(STORED_BY_0_1_0);
  const memory = memoryOf(stored);
  memory.remember('untitled:Untitled-1', { parameters: { window: '7' } });
  memory.remember(URI, { parameters: {} });
  expect(stored).toEqual({});
});
