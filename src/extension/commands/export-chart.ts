import { faultFrom } from '../../protocol/fault';
import { flash, showError } from '../views/notify';
import { type Command, chosenSession } from './context';
import { type Output, saveAs } from './saving';
import { writeBytes } from './writers';

export const exportChart: Command = async (context, first) => {
  const session = await chosenSession(context, first);
  if (!session) return;
  const output: Output = {
    source: session.uri,
    ending: '.trends.png',
    filters: { 'PNG or SVG image': ['png', 'svg'] },
    async write(target, replace) {
      const image = await context.editors.drawImage(session, /\.svg$/i.test(target.path) ? 'svg' : 'png');
      return image ? writeBytes(image, target, replace, session.uri) : { fault: faultFrom({ code: 'noChart' }) };
    },
  };
  await saveAs(context, output);
};

export const copyImage: Command = async (context, first) => {
  const session = await chosenSession(context, first);
  if (!session) return;
  if (await context.editors.copyImage(session)) flash('Copied the chart as an image.');
  else void showError({ code: 'imageNotCopied' });
};
