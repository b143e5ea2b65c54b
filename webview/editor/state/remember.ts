import type { RememberedView } from '../../../src/protocol/webview-messages';
import { host, send } from '../../shared/host';
import type { Model } from './model';
import { parseViewState } from './view-state';
import type { Bookmark } from './viewport';
import { watch } from './watch';

/**
 * Restores the view, and keeps it from then on. The view state is the file's, and the extension stores it. The zoom
 * and the "as known on" date are this editor's own, and last only through a reload of the window.
 */
export function restoreAndRemember({ viewState, viewport }: Model, remembered: RememberedView): void {
  viewState.set(parseViewState(remembered));
  viewport.bookmark.value = (host.getState() as { bookmark?: Bookmark } | undefined)?.bookmark ?? {};
  watch(
    () => viewState.all,
    () => send({ type: 'rememberView', view: viewState.all }),
  );
  watch(
    () => viewport.bookmark.value,
    () => host.setState({ bookmark: viewport.bookmark.value }),
  );
}
