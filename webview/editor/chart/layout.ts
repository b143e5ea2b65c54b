import { scaleLinear, scaleLog } from 'd3';
import type { Scene } from '../../../src/protocol/chart';
import { clamp } from '../../shared/dom';
import type { Layer } from '../state/view-state';
import type { Range } from '../state/viewport';
import { type Box, textWidth } from './painter';
import { type RibbonRows, ribbonRowsOf } from './ribbon-rows';
import type { Theme } from './theme';
import { type Scale, type ValueTick, valueTicks } from './value-ticks';
import type { ChartData } from './chart-data';

export type Pixel = [x: number, y: number];

const TIME_AXIS_HEIGHT = 22;
/** Above and below the series, for the labels of its highest and lowest turns. */
const HEADROOM = 44;
const MIN_GUTTER = 54;
const VOLUME_SHARE = 0.09;
const MIN_PIXELS_PER_CANDLE = 3;
const MAX_PIXELS_PER_ROW = 60;

/** The data with the place of each part, and the scales. */
export interface Layout extends ChartData {
  plot: Box;
  volume?: Box;
  timeAxis: Box;
  ribbon: Box & RibbonRows;
  gutter: number;
  x: Scale;
  y: Scale;
  valueTicks: ValueTick[];
  /** The pixels from one drawn row to the next. */
  rowWidth: number;
  showsCandles: boolean;
  /** False where a log scale was asked for, but some value in view is not above zero. */
  isScaleAsAsked: boolean;
}

export function shows({ style }: ChartData, layer: Layer): boolean {
  return !style.hidden.includes(String(layer));
}

/** The least and greatest value in view, taking in the line where it crosses the edges. */
function visibleValues(data: ChartData): Range {
  const { line, candles, rolling } = data.scene;
  const [from, to] = data.range;
  const average = shows(data, 'rolling') ? rolling?.average : undefined;
  let [least, most] = [Infinity, -Infinity];
  const take = (value: number | null | undefined): void => {
    if (typeof value === 'number') [least, most] = [Math.min(least, value), Math.max(most, value)];
  };
  line.x.forEach((x, index) => {
    if (x >= from && x <= to) [line.y, candles?.high, candles?.low, average].forEach((values) => take(values?.[index]));
    for (const edge of [from, to]) {
      const next = line.x[index + 1];
      if (x < edge && next > edge)
        take(line.y[index] + ((line.y[index + 1] - line.y[index]) * (edge - x)) / (next - x));
    }
  });
  if (least > most) take(line.y.at(-1));
  const spread = least === most ? Math.abs(least) / 100 || 1 : 0;
  return [least - spread, most + spread];
}

function valueScale(values: Range, isLog: boolean, height: number): Scale {
  const room = Math.min(HEADROOM, height / 6);
  const scale: Scale = isLog ? scaleLog() : scaleLinear();
  scale.domain(values).range([height - room, room]);
  const whole = [scale.invert(height), scale.invert(0)];
  return whole.every(Number.isFinite) ? scale.domain(whole).range([height, 0]) : scale;
}

/** The usual step, since on true time a few rows may lie much closer together than the rest. */
function rowWidthOf({ line }: Scene, x: Scale): number {
  const steps = line.x.slice(1).map((at, index) => x(at) - x(line.x[index]));
  const sorted = steps.filter((step) => step > 0).sort((a, b) => a - b);
  return Math.min(sorted[sorted.length >> 2] ?? Infinity, MAX_PIXELS_PER_ROW);
}

/** The width of the value axis. It follows all that is known and not the view, so the plot holds still while zooming. */
export function gutterWidth(scene: Scene, theme: Theme, ticks: ValueTick[] = []): number {
  const texts = [scene.widestText, scene.last.text, ...ticks.map(({ label }) => label)];
  return Math.max(MIN_GUTTER, ...texts.map((text) => Math.ceil(textWidth(text, theme.font)) + 16));
}

export function layoutOf(data: ChartData): Layout {
  const { scene, theme, style, height } = data;
  const rows = ribbonRowsOf(data);
  const axisHeight = data.hasTimeLabels === false ? 3 : TIME_AXIS_HEIGHT;
  const volumeHeight = scene.volume && shows(data, 'volume') ? Math.round(clamp(height * VOLUME_SHARE, 24, 70)) : 0;
  const plotHeight = Math.max(20, height - rows.height - axisHeight - volumeHeight - 2);

  const values = visibleValues(data);
  const isLog = style.isLog && values[0] > 0;
  const y = valueScale(values, isLog, plotHeight);
  const ticks = valueTicks(y, values, plotHeight);
  const gutter = data.gutter ?? gutterWidth(scene, theme, ticks);
  const width = Math.max(1, data.width - gutter);
  const x = scaleLinear(data.range, [0, width]);
  const rowWidth = rowWidthOf(scene, x);
  const band = (top: number, bandHeight: number): Box => ({ left: 0, top, width, height: bandHeight });
  return {
    ...data,
    plot: band(0, plotHeight),
    volume: volumeHeight > 0 ? band(plotHeight, volumeHeight) : undefined,
    timeAxis: band(plotHeight + volumeHeight, axisHeight),
    ribbon: { ...band(plotHeight + volumeHeight + axisHeight, rows.height), ...rows },
    gutter,
    x,
    y,
    valueTicks: ticks,
    rowWidth,
    showsCandles: Boolean(scene.candles?.isEveryRow) && rowWidth >= MIN_PIXELS_PER_CANDLE && shows(data, 'line'),
    isScaleAsAsked: isLog === style.isLog,
  };
}
