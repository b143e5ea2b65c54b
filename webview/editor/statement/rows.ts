import { countOf } from '../../../src/messages/text';
import type { Scene } from '../../../src/protocol/chart';
import { type Child, h } from '../../shared/dom';
import { LEVEL_KEY } from '../chart/key';
import { passColour } from '../chart/theme';
import { type Group, groupsOf, phrasesOf, sentenceOf } from './phrases';

const TREND_STYLES = ['falling', 'muted', 'rising'];
const MAX_SWATCH_COLOURS = 3;
const ARROWS = ['↘', '', '↗'];

const HELP = {
  pass: 'Each pass finds longer trends than the one before. Click to draw its legs, and again to follow the zoom.',
  scale: "The series' length, shared among this pass's legs. A leg runs from one turn to the next.",
  trend: 'The trend by what is certain, and the top or bottom that began it.',
  noTrend: 'There are too few rows for this window, or the series has not moved. Try a smaller window.',
  change: 'From the start of the trend to the last row. Show ▾ switches between percentages and differences.',
  rate: 'The average pace of that change. Percentages compound.',
  certain: 'When that turn became final. Nobody could have known of it sooner by this method.',
  pending: 'The turn is pending: it becomes certain when the open window closes, and may vanish before that.',
  doubt: 'It depends on a row that may not be a real move. The line above has the remedy.',
};

/** The colour of each pass, side by side from the lowest. */
function swatch(highestFirst: number[]): HTMLElement {
  const element = h('i', { class: 'pass-colour' });
  const passes = highestFirst.slice(0, MAX_SWATCH_COLOURS).reverse();
  const stops = passes.map(
    (pass, index) => `var(--vscode-${passColour(pass)}) 0 ${(100 * (index + 1)) / passes.length}%`,
  );
  element.style.background = `linear-gradient(90deg, ${stops.join()})`;
  return element;
}

function numbersOf(group: Group): number[] {
  return group.map(({ number }) => number);
}

function passButton(group: Group, title: string, ...children: Child[]): HTMLElement {
  return h('button', { class: 'pass', title }, swatch(numbersOf(group)), ...children);
}

function arrow(trend: number): HTMLElement {
  return h('span', { class: TREND_STYLES[trend + 1], 'aria-hidden': 'true' }, `${ARROWS[trend + 1]} `);
}

/** `2,874.56 on 2020-04-17, the last row`: where every change in the statement ends. */
export function lastRow({ last }: Scene, isCut: boolean): Child[] {
  const place = isCut ? 'the last known row' : 'the last row';
  return [
    h('strong', {}, last.value),
    h('span', { class: 'when' }, ` ${last.when}`),
    h('span', { class: 'muted place' }, `, ${place}`),
  ];
}

/** Names the line in the chart. Its scale shows where the rows have no room for theirs. */
export function drawnPass({ statement, focusPass }: Scene): Child[] {
  const { name, scale } = phrasesOf([statement[focusPass - 1]]);
  return [swatch([focusPass]), `${name} is drawn`, h('span', { class: 'drawn-scale' }, `, ${scale}`)];
}

/**
 * Each phrase is a cell, and the spaces between them are for a reader of the text. The statement hears the row's clicks,
 * and finds its passes in `data-passes`.
 */
export function fullRow(group: Group): HTMLElement {
  const { name, scale, trend, since, turn, change, rate, remark, certain, ending, doubt } = phrasesOf(group);
  const [highest] = group;
  const turns = group.length === 1 ? `${countOf(highest.turnCount, 'certain turn')}. ` : '';
  const singly = group.length === 1 ? '' : group.map((pass) => `\n${sentenceOf([pass])}`).join('');
  const cell = (className: string, title: string, ...children: Child[]): HTMLElement =>
    h('span', { class: className, title }, ...children);
  const cells = [
    passButton(group, turns + HELP.pass, name),
    cell('muted scale', HELP.scale + singly, scale),
    cell(
      'state',
      highest.trend === 0 ? HELP.noTrend : `${HELP.trend}\n${sentenceOf(group)}`,
      arrow(highest.trend),
      h('strong', { class: TREND_STYLES[highest.trend + 1] }, trend),
      since && ` ${since} `,
      turn && h('span', { class: 'muted turn' }, turn),
      highest.trend === 0 && ': try a smaller window',
    ),
    ...(remark
      ? [cell('muted remark', HELP.change, remark)]
      : [cell('change', HELP.change, change), cell('muted rate', HELP.rate, rate)]),
    highest.isPending
      ? cell(
          'ending pending',
          `${HELP.pending}${highest.levelEnding ? ` Its level: ${highest.levelEnding}.` : ''}`,
          ending,
        )
      : cell('ending', LEVEL_KEY.help, ending),
    doubt ? cell('doubt', HELP.doubt, doubt) : cell('muted certain', HELP.certain + singly, certain),
  ];
  const attributes = { class: 'trend-row', 'data-passes': numbersOf(group).join(' ') };
  return h('div', attributes, ...cells.flatMap((one) => [one, ' ']));
}

/** Passes for which there is room only to give their direction. Hover and a screen reader get the rest. */
export function briefRun(run: Group, hasWords: boolean): HTMLElement {
  const [highest, lowest] = [run[0], run[run.length - 1]];
  const { name, trend } = phrasesOf(run);
  const sentences = groupsOf(run).map(sentenceOf).join('\n');
  const numbers = run.length > 1 ? `${lowest.number}–${highest.number}` : highest.number;
  const button = passButton(
    run,
    sentences,
    `${hasWords ? name : numbers} `,
    arrow(highest.trend),
    hasWords && trend,
    highest.isPending && h('span', { class: 'pending' }, hasWords ? ', turn pending' : '?'),
  );
  button.setAttribute('aria-label', sentences);
  return h('span', { 'data-passes': numbersOf(run).join(' ') }, button);
}
