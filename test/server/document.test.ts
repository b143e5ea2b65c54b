import { expect, test } from 'vitest';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { dailyCsv, walk } from '../support/files';

function documentOf(text: string) {
  const document = new AnalyzedDocument();
  document.source.set({ text });
  return document;
}

test('any change of parameters gives what a fresh analysis does', async () => {
  const text = dailyCsv(walk(3000));
  const document = documentOf(text);
  const passesOf = async (one: AnalyzedDocument, parameters) => (await one.analyze(parameters, {})).analysis().passes;

  let parameters = {};
  for (const change of [
    { passes: '1' },
    { passes: 'all' },
    { offset: '1 day' },
    { stackWindow: '3' },
    { from: '2021' },
  ]) {
    parameters = { ...parameters, ...change };
    const turnsOf = (passes) => passes.map(({ reversals }) => [...reversals.position]);
    expect(turnsOf(await passesOf(document, parameters))).toEqual(
      turnsOf(await passesOf(documentOf(text), parameters)),
    );
  }
});
