import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelsOf } from '../../webview/editor/chart/turns';

test('labels never overlap or leave the plot, and the highest order always has one', () => {
  const marker = fc.record({
    x: fc.nat(600),
    y: fc.nat(300),
    pass: fc.integer({ min: 1, max: 4 }),
    isTop: fc.boolean(),
  });
  const frame = { plot: { width: 600, height: 300 }, theme: { font: '' }, formatValue: (value) => value.toFixed(2) };
  fc.assert(
    fc.property(fc.array(marker, { minLength: 1, maxLength: 60 }), (given) => {
      const markers = given.map((one) => ({ ...one, size: 4, turn: one })).sort((a, b) => a.pass - b.pass);
      const labels = labelsOf(markers, frame, (text) => 7 * text.length);
      expect(labels[0].marker.pass).toBe(markers.at(-1)!.pass);
      for (const a of labels) {
        expect(a.left >= 0 && a.top >= 0 && a.left + a.width <= 600 && a.top + a.height <= 300).toBe(true);
        const isApart = (b) =>
          Math.max(a.left, b.left) >= Math.min(a.left + a.width, b.left + b.width) ||
          Math.abs(a.top - b.top) >= a.height;
        expect(labels.filter((b) => !isApart(b))).toEqual([a]);
      }
    }),
  );
});
