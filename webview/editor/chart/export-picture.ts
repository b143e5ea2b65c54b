import type { ImageFormat } from '../../../src/protocol/webview-messages';
import { type Picture, encodePicture, pictureCanvas } from './image';
import { readTheme } from './theme';
import type { Model } from '../state/model';
import { ask } from '../requests/queries';

/** A picture has a size of its own, so that one from a narrow editor is as good as any. */
const [WIDTH, HEIGHT] = [1120, 520];
const FOCUS_TIMEOUT = 1000;

/** The chart's present view; undefined where there is no chart. */
async function pictureOf({ viewState, viewport, scenes }: Model, fileName: string): Promise<Picture | undefined> {
  const overview = viewport.overview.value;
  const query = { ...scenes.query, width: WIDTH };
  const scene = overview?.hasValues ? await ask(query) : undefined;
  if (!overview || !scene || scene.startsLater) return undefined;
  const { shown, value } = overview.resolved;
  const knownX = query.view.known;
  const facts = [
    overview.reading.candles?.isOn ? 'Highs and lows' : value,
    scene.period,
    `windows of ${overview.window}`,
    knownX !== undefined && `as known on ${scene.last.label}`,
  ];
  return {
    title: `Trends of ${overview.seriesCount > 1 && shown ? `${shown} in ` : ''}${fileName}`,
    subtitle: facts.filter(Boolean).join(' · '),
    window: overview.window,
    scene,
    range: [query.from, query.to],
    width: WIDTH,
    height: HEIGHT,
    theme: readTheme(),
    style: viewState.all,
    knownX,
  };
}

/** Empty where there is no chart. */
export async function exportPicture(model: Model, fileName: string, format: ImageFormat): Promise<string> {
  const picture = await pictureOf(model, fileName);
  return picture ? encodePicture(picture, format) : '';
}

/** The clipboard takes nothing from a page without focus, and VS Code hands that over a moment after a command. */
function focused(): Promise<unknown> {
  window.focus();
  if (document.hasFocus()) return Promise.resolve();
  return new Promise((resolve) => {
    window.addEventListener('focus', resolve, { once: true });
    setTimeout(resolve, FOCUS_TIMEOUT);
  });
}

/** Returns whether the clipboard took it. */
export async function copyPicture(model: Model, fileName: string): Promise<boolean> {
  const picture = await pictureOf(model, fileName);
  const blob = picture && (await new Promise<Blob | null>((resolve) => pictureCanvas(picture).toBlob(resolve)));
  if (!blob) return false;
  await focused();
  return navigator.clipboard.write([new ClipboardItem({ [blob.type]: blob })]).then(
    () => true,
    () => false,
  );
}
