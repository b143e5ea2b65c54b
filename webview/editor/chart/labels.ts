// Finds room for the words in the plot, so that none covers another, the series or the "as known on" line.
import type { SceneLabel } from '../../../src/protocol/chart';
import { clamp } from '../../shared/dom';
import { RING_RADIUS, gapBox } from './draw-suspects';
import { type Layout, shows } from './layout';
import { type LevelLine, levelWordings } from './levels';
import { type Marker, markHeight } from './markers';
import { type Box, overlaps, textWidth } from './painter';
import { skylineOf } from './skyline';

export const LINE_HEIGHT = 13;
export const WORD_GAP = 5;
export const PADDING = 3;
/** These many turns are served before anything else. */
const FIRST_TURNS = 4;
/** Of gaps, and of other suspects, at most these many are named. */
const MAX_NAMED = 4;
/** In a lower plot, as of four compared series, the labels of turns would crowd out the series. */
const MIN_PLOT_HEIGHT = 80;
const LEVEL_STEP = 12;
/** A level's line is drawn on to the left for at most this far, to reach its label. */
const MAX_LEVEL_REACH = 120;

export interface Word {
  text: string;
  width: number;
  colour: string;
  isBold?: boolean;
}

export interface Label extends Box {
  lines: Word[][];
  turn?: SceneLabel;
  level?: LevelLine;
}

type Measure = (text: string, font: string, isBold?: boolean) => number;
type Wording = (text: string, colour?: string, isBold?: boolean) => Word;

export function lineWidth(words: Word[]): number {
  return words.reduce((sum, { width }) => sum + width + WORD_GAP, -WORD_GAP);
}

function sized(lines: Word[][]): Pick<Label, 'lines' | 'width' | 'height'> {
  return { lines, width: Math.max(...lines.map(lineWidth)) + 2 * PADDING, height: lines.length * LINE_HEIGHT + 1 };
}

/** The places and wordings of a turn's label, from the best. */
function turnOptions(turn: SceneLabel, markers: Marker[], layout: Layout, word: Wording): Label[] {
  const { plot, theme } = layout;
  const [x, y] = [layout.x(turn.x), layout.y(turn.y)];
  const size = markers.find((one) => one.turn.position === turn.position && one.turn.isTop === turn.isTop)?.size ?? 1;
  const value = word(turn.value, theme.text, true);
  const time = word(turn.time);
  const change = turn.change ? [word(turn.change, turn.isTop ? theme.rising : theme.falling)] : [];
  const soFar = turn.isSoFar ? [[word(`${turn.isTop ? 'high' : 'low'} so far`)]] : [];
  const wordings = [
    [[value, ...change], [time], ...soFar],
    [[value], [time], ...soFar],
    [[value, ...change], ...soFar],
    [[value]],
  ];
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
    return [...places, ...beside].map((place) => ({ ...label, ...place, turn }));
  });
}

/** Where the label before a turn's found no room, its change would be taken for one from an earlier label. */
function withoutLooseChange(label: Label, placed: Label[], { scene, x }: Layout): Label {
  const { turn, left, width } = label;
  if (!turn || placed.some((other) => other.turn && other.turn === scene.labels[scene.labels.indexOf(turn) - 1]))
    return label;
  const shorter = sized(label.lines.with(0, label.lines[0].slice(0, 1)));
  return { ...label, ...shorter, left: clamp(x(turn.x) - shorter.width / 2, left, left + width - shorter.width) };
}

function levelOptions(level: LevelLine, { scene, plot, x }: Layout, word: Wording): Label[] {
  return levelWordings(level).flatMap((text) => {
    const label = sized([[word(text)]]);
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

/** For each of the gaps and other suspects that are named, its places. */
function suspectOptions(layout: Layout, word: Wording): Label[][] {
  const { scene, plot, theme, x, y } = layout;
  const gaps = scene.gaps.filter(({ from, to }) => x(to) >= 0 && x(from) <= plot.width);
  const suspects = scene.suspects.filter((one) => x(one.x) >= 0 && x(one.x) <= plot.width);
  return [
    ...gaps.slice(0, MAX_NAMED).map((gap) => {
      const label = sized([[word(`no rows for ${gap.length}`)]]);
      const { left, width } = gapBox(gap, layout);
      const middle = (Math.max(0, left) + Math.min(plot.width, left + width) - label.width) / 2;
      const lefts = [...(width > label.width ? [middle] : []), left + width + 1, left - 1 - label.width];
      return [2, plot.height - label.height - 2, 2 + label.height].flatMap((top) =>
        lefts.map((at) => ({ ...label, left: at, top })),
      );
    }),
    ...suspects.slice(-MAX_NAMED).map((suspect) => {
      const label = sized([[word(suspect.kind, theme.warning, true)]]);
      const lefts = [x(suspect.x) + RING_RADIUS + 1, x(suspect.x) - RING_RADIUS - 1 - label.width];
      return [0.5, 0, 1, -1, 2].flatMap((share) =>
        lefts.map((left) => ({ ...label, left, top: y(suspect.y) - share * label.height })),
      );
    }),
  ];
}

function markBox({ x, y, size, turn }: Marker): Box {
  const height = markHeight(size);
  return { left: x - size, top: turn.isTop ? y - height : y, width: 2 * size, height };
}

/** The turns, the note, the suspects and the levels, each in the first of its places that is free. */
export function labelsOf(
  layout: Layout,
  markers: Marker[],
  levels: LevelLine[],
  measure: Measure = textWidth,
): Label[] {
  const { scene, plot, theme, note, knownX, range } = layout;
  const word: Wording = (text, colour = theme.muted, isBold = false) => ({
    text,
    width: measure(text, theme.font, isBold),
    colour,
    isBold,
  });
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

  const hasTurns = plot.height >= MIN_PLOT_HEIGHT && shows(layout, scene.focusPass);
  const turns = scene.labels
    .filter(({ x }) => hasTurns && x >= range[0] && x <= range[1])
    .sort((a, b) => b.weight - a.weight);
  taken.push(...markers.filter(({ turn }) => turns.some(({ position }) => position === turn.position)).map(markBox));
  for (const turn of turns.slice(0, FIRST_TURNS)) place(turnOptions(turn, markers, layout, word));
  if (note) {
    const label = sized([[word(note)]]);
    const [right, bottom] = [plot.width - label.width - 2, plot.height - label.height - 2];
    place([2, bottom].flatMap((top) => [0, right].map((left) => ({ ...label, left, top }))));
  }
  for (const options of suspectOptions(layout, word)) place(options);
  for (const turn of turns.slice(FIRST_TURNS)) place(turnOptions(turn, markers, layout, word));
  const marks = markers.filter(({ pass }) => pass >= scene.focusPass).map(markBox);
  const coversNoMark = (box: Box): boolean => !marks.some((mark) => overlaps(box, mark));
  for (const level of levels) place(levelOptions(level, layout, word), coversNoMark);

  const orderOf = ({ turn }: Label): number => (turn ? scene.labels.indexOf(turn) : scene.labels.length);
  return labels.map((label) => withoutLooseChange(label, labels, layout)).sort((a, b) => orderOf(a) - orderOf(b));
}
