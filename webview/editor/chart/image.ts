// The chart as a picture for a report: with a title, what was analyzed, and a key.
import { printable } from '../../../src/messages/text';
import type { ImageFormat } from '../../../src/protocol/webview-messages';
import { drawChart } from './draw';
import { FULL_KEY, type KeyEntry, SYMBOL_WIDTH, barEntry } from './key';
import { type Layout, type Pixel, layoutOf, shows } from './layout';
import type { ChartData } from './chart-data';
import { drawnPasses, markersOf } from './markers';
import { type Painter, canvasPainter, fillBox, svgElement, svgPainter, textWidth } from './painter';

const PNG_SCALE = 2;
const MARGIN = 18;
const HEADING_HEIGHT = 62;
const KEY_LINE_HEIGHT = 19;
const KEY_GAP = 18;

export interface Picture extends ChartData {
  title: string;
  subtitle: string;
  /** As people say it: `1 week`. */
  window: string;
}

type KeyItem = Pick<KeyEntry, 'label' | 'draw'>;

function passItems(layout: Layout): KeyItem[] {
  const { scene, theme } = layout;
  const drawn = [
    ...[...drawnPasses(layout), ...layout.ribbon.passes].map(({ number }) => number),
    ...markersOf(layout).map(({ pass }) => pass),
  ];
  return scene.statement
    .filter(({ number }) => drawn.includes(number))
    .toReversed()
    .map(({ number, scale }) => ({
      label: scale ? `Pass ${number}: legs of about ${scale}` : `Pass ${number}`,
      draw: (painter, [left, y]) =>
        fillBox(painter, { left, top: y - 1.5, width: SYMBOL_WIDTH, height: 3 }, { fill: theme.pass(number) }),
    }));
}

function rollingItems({ scene, theme, style }: Layout): KeyItem[] {
  if (!scene.rolling || style.hidden.includes('rolling')) return [];
  const draw: KeyItem['draw'] = (painter, [left, y]) =>
    fillBox(painter, { left, top: y - 1, width: SYMBOL_WIDTH, height: 2 }, { fill: theme.rolling });
  return [{ label: 'Rolling average', draw }];
}

/** Each group starts a line, and runs on to the next where it must. */
function flow(groups: KeyItem[][], width: number, font: string): { item: KeyItem; at: Pixel }[] {
  let y = -KEY_LINE_HEIGHT / 2;
  return groups.flatMap((group) => {
    let x = Infinity;
    return group.map((item) => {
      const own = SYMBOL_WIDTH + 6 + textWidth(item.label, font, false);
      if (x + own > width) [x, y] = [0, y + KEY_LINE_HEIGHT];
      const at: Pixel = [x, y];
      x += own + KEY_GAP;
      return { item, at };
    });
  });
}

function compose(picture: Picture): { width: number; height: number; draw(painter: Painter): void } {
  const { theme, title } = picture;
  const layout = layoutOf({ ...picture, isPicture: true });
  const subtitle = picture.subtitle + (picture.style.isLog && layout.isScaleAsAsked ? ' · log scale' : '');
  const bars = layout.scene.bars && shows(layout, 'bars') && !layout.showsCandles ? [barEntry(picture.window)] : [];
  const key = flow(
    [
      [...passItems(layout), ...rollingItems(layout)],
      [...bars, ...FULL_KEY],
    ],
    picture.width,
    theme.font,
  );
  const keyTop = HEADING_HEIGHT + picture.height + 8;
  const width = picture.width + 2 * MARGIN;
  const height = Math.ceil(keyTop + key[key.length - 1].at[1] + MARGIN);
  const draw = (painter: Painter): void => {
    fillBox(painter, { left: 0, top: 0, width, height }, { fill: theme.background });
    painter.text(printable(title), MARGIN, 24, { colour: theme.text, size: 16, isBold: true });
    painter.text(printable(subtitle), MARGIN, 45, { colour: theme.muted, size: 12 });
    painter.moved(MARGIN, HEADING_HEIGHT, () => drawChart(painter, layout));
    painter.moved(MARGIN, keyTop, () => {
      for (const { item, at } of key) {
        item.draw(painter, at, theme);
        painter.text(item.label, at[0] + SYMBOL_WIDTH + 6, at[1], { colour: theme.text });
      }
    });
  };
  return { width, height, draw };
}

export function pictureCanvas(picture: Picture): HTMLCanvasElement {
  const { width, height, draw } = compose(picture);
  const canvas = document.createElement('canvas');
  draw(canvasPainter(canvas, width, height, picture.theme.font, PNG_SCALE));
  return canvas;
}

/** SVG text, or a PNG in base 64. */
export function encodePicture(picture: Picture, format: ImageFormat): string {
  if (format === 'png') return pictureCanvas(picture).toDataURL('image/png').split(',')[1];
  const { width, height, draw } = compose(picture);
  const svg = svgElement('svg', {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': picture.theme.font,
    'stroke-linejoin': 'bevel',
  });
  draw(svgPainter(svg));
  return new XMLSerializer().serializeToString(svg);
}
