// What opens under the header: problems, notes, and all that was detected.
import { countOf, formatCount } from '../../../src/messages/text';
import type { ReadingSummary } from '../../../src/protocol/overview';
import { type Child, h, link } from '../../shared/dom';
import { fixLinks } from '../../shared/fixes';
import { send } from '../../shared/host';
import { requestData } from '../data/request';

function part(title: string, items: Child[][], count: number, ...links: Child[]): Child {
  if (count === 0) return undefined;
  const more = count > items.length ? [[`and ${formatCount(count - items.length)} more`]] : [];
  const list = h('ul', {}, ...[...items, ...more].map((item) => h('li', {}, ...item)));
  return h('div', {}, h('h2', {}, title, ...links), list);
}

export function readingDetails(uri: string, reading: ReadingSummary): Child[] {
  const { unreadableCount, problems, skippedFiles, notes, details } = reading;
  return [
    part(
      `${countOf(skippedFiles.count, 'file')} could not be read`,
      skippedFiles.texts.map((text) => [text]),
      skippedFiles.count,
    ),
    part(
      `${countOf(unreadableCount, 'row')} could not be read`,
      problems.map(({ text }) => [text]),
      unreadableCount,
      link('Show skipped rows', () => requestData({ onlySkipped: true, file: problems[0]?.file })),
      link(`Show ${countOf(unreadableCount, 'problem')}`, () => send({ type: 'show', what: 'problems' })),
    ),
    part(
      'Notes',
      notes.map(({ text, fixes }) => [text, ...fixLinks(uri, fixes)]),
      notes.length,
    ),
    h(
      'h2',
      {},
      'What was read',
      link(
        'Show the rows',
        () => requestData({ onlySkipped: false }),
        'Opens the Data tab, where a click on a heading changes its role.',
      ),
    ),
    h('dl', {}, ...details.flatMap(([label, text]) => [h('dt', { class: 'muted' }, label), h('dd', {}, text)])),
  ];
}
