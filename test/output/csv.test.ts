import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteWriter } from '../../src/output/byte-writer';
import { TABLES, TABLE_NAMES, outputTable } from '../../src/output/tables/catalog';
import { tableChunks } from '../../src/output/write';
import { namedZone } from '../../src/time/named-zone';
import { walk } from '../support/files';
import { DAY, HOUR, MINUTE, micros, rowsOf, seriesOf } from '../support/series';

function written(write: (writer: ByteWriter) => void): string {
  const writer = new ByteWriter(4096);
  write(writer);
  return Buffer.from(writer.take()).toString();
}

test('numbers are written as the shortest text that reads back exactly', () => {
  const decimal = fc.tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(9)).map(([whole, digits, decimals]) => {
    return (whole % 10 ** digits) / 10 ** decimals;
  });
  const long = fc.tuple(fc.maxSafeNat(), fc.integer({ min: 20, max: 53 })).map(([bits, shift]) => bits / 2 ** shift);
  // Two texts of the shortest length are equally near to these.
  const halfway = fc.nat(1000).map((step) => 2 ** 29 + step / 256);
  const edges = fc.constantFrom(0, -0, 1e-6, 1e-7, 1e9, 999_999_999.999999, 0.1 + 0.2, 1e21, Infinity);
  fc.assert(
    fc.property(fc.oneof(decimal, long, halfway, edges, fc.double({ noNaN: true })), (number) => {
      expect(written((writer) => writer.number(number))).toBe(String(number));
    }),
    { numRuns: 5000 },
  );
});

test('times are written as ISO 8601', () => {
  const second = fc.integer({ min: -4e9, max: 4e9 });
  fc.assert(
    fc.property(fc.array(fc.tuple(second, fc.constantFrom(0, 0, 250)), { maxLength: 9 }), (drawn) => {
      const times = drawn.map(([seconds, fraction]) => 1000 * seconds + fraction);
      expect(
        written((writer) => times.forEach((time) => writer.time(1000 * time, { kind: 'instant', zulu: true }, 0))),
      ).toBe(times.map((time) => new Date(time).toISOString().replace('.000', '')).join(''));
    }),
  );
});

test.each([
  ['dates', DAY, { axis: { kind: 'date' } }],
  ['instants', 7 * HOUR, { axis: { kind: 'instant' }, zone: namedZone('America/St_Johns') }],
  ['fractions of seconds', MINUTE + 1500, {}],
  ['an index', 0.5, { axis: { kind: 'index' } }],
])('every table of %s is saved with the cells that the editor copies', (_, step, more) => {
  const values = walk(4000);
  const start = step < 1 ? 0 : micros('1969-10-01');
  const series = [
    seriesOf(
      values,
      values.map((_, row) => start + row * step),
      { ...more, name: 'Zürich' },
    ),
  ];
  for (const name of TABLE_NAMES) {
    if (name === 'breadth' && series[0].axis.kind === 'index') continue;
    const tableOf = TABLES[name].prepare({ series, options: { frame: 'ROWS 3 PRECEDING' }, hasValues: true });
    const lines = Buffer.concat([...tableChunks(outputTable(name, series, tableOf, true))])
      .toString()
      .split('\n');
    expect(lines.slice(1, -1)).toEqual(
      rowsOf(tableOf(series[0])).map((row) =>
        [...(name === 'breadth' ? [] : ['Zürich']), ...Object.values(row)].join(),
      ),
    );
  }
});
