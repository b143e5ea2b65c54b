import type { Message } from '../../messages/message';
import { wordForEditor } from '../../options/labels';
import type { WindowOffer } from '../../protocol/server-messages';
import type { Notice, NoticeCode } from '../../protocol/webview-messages';

/** What the editor tells of one analysis, at most one notice of each kind. */
export class Notices {
  private readonly open = new Map<NoticeCode, Notice>();
  private offeredWindow?: string;

  list(): Notice[] {
    return [...this.open.values()];
  }

  warn(code: NoticeCode, message: Message): void {
    this.open.set(code, { code, text: wordForEditor(message).text, isWarning: true });
  }

  /** An offer that was closed comes back only when it is another. */
  offerWindow(offer: WindowOffer | undefined): void {
    if (offer?.suggested === this.offeredWindow) return;
    this.offeredWindow = offer?.suggested;
    if (!offer) return this.close('windowKept');
    const { text } = wordForEditor({ code: 'windowKept', ...offer });
    this.open.set('windowKept', { code: 'windowKept', text, isWarning: false, action: `Use ${offer.suggested}` });
  }

  close(code: NoticeCode): void {
    this.open.delete(code);
  }
}
