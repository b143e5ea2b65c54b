import { showError } from '../notify';
import { type Command, chosenSession } from './context';
import { askTarget, report, writeBytes } from './saving';

export const exportChart: Command = async (context, first) => {
  const session = await chosenSession(context, first);
  const target =
    session && (await askTarget(context, session.uri, '.trends.png', { 'PNG or SVG image': ['png', 'svg'] }));
  if (!session || !target) return;
  const image = await context.editors.drawImage(session, /\.svg$/i.test(target.path) ? 'svg' : 'png');
  if (!image) return void showError('There is no chart to export. Open the analysis and try again.');
  report(
    await writeBytes(image, target, true, session.uri),
    target,
    async () => void (await exportChart(context, session.uri)),
  );
};
