// Finds room for the words in the plot, so that none covers another, the series or the "as known on" line.
import { clamp } from '../../shared/dom';
import type { Layout } from './layout';
import { type LevelLine, highestPass, levelWordings } from './levels';
import { type Marker, markHeight } from './markers';
import { type Box, overlaps, textWidth } from './painter';
import { skylineOf } from './skyline';

export const LINE_HEIGHT = 13;
export const WORD_GAP = 5;
const PADDING = 3;
const PIXELS_PER_LABEL = 115;
const MIN_LABELS = 6;
/** Between two tops, or two bottoms, that both have a label. */
const MIN_DISTANCE = 50;
/** These many turns are served before the levels. */
const FIRST_TURNS = 4;
/** In a lower plot, as of four compared series, the labels of turns would crowd out the series. */
const MIN_PLOT_HEIGHT = 80;
const LEVEL_STEP = 12;
/** A level's line is drawn on to the left for at most this far, to reach its label. */
const MAX_LEVEL_REACH = 120;

export interface Word {
  text: string;
  width: number;
  /** Whose colour it takes. Without one it is muted. */
  pass?: number;
  isBold?: boolean;
}

export interface Label extends Box {
  lines: Word[][];
  marker?: Marker;
  level?: LevelLine;
}

type Measure = (text: string, font: string, isBold?: boolean) => number;

export function lineWidth(words: Word[]): number {
  return words.reduce((sum, { width }) => sum + width + WORD_GAP, -WORD_GAP);
}

function sized(lines: Word[][]): Pick<Label, 'lines' | 'width' | 'height'> {
  return { lines, width: Math.max(...lines.map(lineWidth)) + 2 * PADDING, height: lines.length * LINE_HEIGHT + 1 };
}

/** The places and wordings of a turn's label, from the best. */
function turnOptions(marker: Marker, { plot, theme }: Layout, measure: Measure): Label[] {
  const { highlight, pass, turn, x, y, size } = marker;
  if (!highlight) return [];
  const word = (text: string): Word => ({ text, width: measure(text, theme.font, false) });
  const value = { text: highlight.value, width: measure(highlight.value, theme.font, true), pass, isBold: true };
  const time = word(highlight.time);
  // The change is that of the highest pass's leg, which is not the one drawn where that pass is hidden.
  const change = highlight.change !== undefined && pass === highlight.order ? [word(highlight.change)] : [];
  const wordings = [[[value, ...change], [time]], [[value], [time]], [[value, time]], [[value]]];
  return wordings.map(sized).flatMap((label) => {
    const { width, height } = label;
    const top = turn.isTop ? y - markHeight(size) - 1 - height : y + markHeight(size) + 1;
    const places = [width / 2, width - size - PADDING, size + PADDING].map((shift) => ({
      left: clamp(x - shift, 0, plot.width - width),
      top,
    }));
    // At the plot's top or bottom there may be room only beside the mark.
    const level = clamp(turn.isTop ? y - height - 1 : y + 1, 0, plot.height - height);
    const beside = [x + size + 1, x - size - 1 - width].map((left) => ({ left, top: level }));
    return [...places, ...beside].map((place) => ({ ...label, ...place, marker }));
  });
}

function levelOptions(level: LevelLine, { scene, plot, theme, x }: Layout, measure: Measure): Label[] {
  return levelWordings(level).flatMap((text) => {
    const label = sized([[{ text, width: measure(text, theme.font, false), pass: highestPass(level) }]]);
    const [above, below] = [level.y - label.height - 1, level.y + 2];
    const options: Label[] = [];
    const start = Math.min(plot.width - 2, x(scene.last.x) + LEVEL_STEP + label.width);
    for (let right = start; right >= level.left - MAX_LEVEL_REACH; right -= LEVEL_STEP) {
      for (const top of level.isAbove ? [above, below] : [below, above])
        options.push({ ...label, left: right - label.width, top, level });
    }
    return options;
  });
}

function markBox({ x, y, size, turn }: Marker): Box {
  const height = markHeight(size);
  return { left: x - size, top: turn.isTop ? y - height : y, width: 2 * size, height };
}

/** The turns that stand out most, as many as the series' width on screen has room for. */
function labelledMarkers({ scene, plot, x }: Layout, markers: Marker[]): Marker[] {
  const chosen: Marker[] = [];
  for (const highlight of scene.highlights) {
    const marker = markers.find((one) => one.highlight === highlight);
    const isNear = (other: Marker): boolean =>
      other.turn.isTop === marker?.turn.isTop && Math.hypot(other.x - marker.x, other.y - marker.y) < MIN_DISTANCE;
    if (marker && !chosen.some(isNear)) chosen.push(marker);
  }
  return chosen.slice(0, Math.max(MIN_LABELS, Math.min(plot.width, x(scene.last.x)) / PIXELS_PER_LABEL));
}

/** The note, then the turns that stand out and the levels, each in the first of its places that is free. */
export function labelsOf(
  layout: Layout,
  markers: Marker[],
  levels: LevelLine[],
  measure: Measure = textWidth,
): Label[] {
  const { plot, theme, note, knownX } = layout;
  const coversSeries = skylineOf(layout);
  const labels: Label[] = [];
  const taken: Box[] = knownX === undefined ? [] : [{ ...plot, left: layout.x(knownX) - 1, width: 2 }];
  const isFree = (box: Box): boolean =>
    box.left >= 0 &&
    box.top >= 0 &&
    box.left + box.width <= plot.width &&
    box.top + box.height <= plot.height &&
    !taken.some((other) => overlaps(box, other)) &&
    !coversSeries(box);
  const place = (options: Label[], isAllowed: (box: Box) => boolean = () => true): void => {
    const label = options.find((option) => isFree(option) && isAllowed(option));
    if (label) [labels, taken].forEach((boxes) => boxes.push(label));
  };

  const turns = plot.height < MIN_PLOT_HEIGHT ? [] : labelledMarkers(layout, markers);
  taken.push(...turns.map(markBox));
  for (const marker of turns.slice(0, FIRST_TURNS)) place(turnOptions(marker, layout, measure));
  if (note) {
    const label = sized([[{ text: note, width: measure(note, theme.font, false) }]]);
    const [right, bottom] = [plot.width - label.width - 2, plot.height - label.height - 2];
    place([2, bottom].flatMap((top) => [0, right].map((left) => ({ ...label, left, top }))));
  }
  const marks = markers.map(markBox);
  const coversNoMark = (box: Box): boolean => !marks.some((mark) => overlaps(box, mark));
  for (const level of levels) place(levelOptions(level, layout, measure), coversNoMark);
  for (const marker of turns.slice(FIRST_TURNS)) place(turnOptions(marker, layout, measure));
  return labels;
}
