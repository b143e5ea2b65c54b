import type { Archive } from '../zip/archive';

/** Far more than any workbook has. Both bound what the parser holds. */
const MAX_DEPTH = 64;
const MAX_TOKEN_LENGTH = 4 << 20;

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. The values of attributes still have their entities. */
export interface XmlHandlers {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

const TAG = /<[^!?<>](?:[^<>"']|"[^"<]*"|'[^'<]*')*>/g;
const QUOTED_OR_BETWEEN = /"[^"]*"|'[^']*'|([\s=]+)/g;

/** XML allows `t = "s"`, but saxen drops such an attribute in silence. */
function withTightAttributes(xml: string): string {
  if (!/\s=|=\s/.test(xml)) return xml;
  const tighten = (match: string, between?: string): string => (between?.includes('=') ? '=' : match);
  return xml.replace(TAG, (tag) => tag.replace(QUOTED_OR_BETWEEN, tighten));
}

export interface XmlParser {
  write(chunk: Buffer): void;
  end(): void;
}

/** Parses a part of a workbook as it is unpacked. */
export async function xmlParser(archive: Archive, handlers: XmlHandlers): Promise<XmlParser> {
  const { Parser } = await import('./libraries');
  const refuse = (): never => {
    throw archive.damaged();
  };
  let depth = 0;
  let sinceTag = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      if (++depth > MAX_DEPTH) refuse();
      sinceTag = 0;
      handlers.open(localName(name), attributes);
    })
    .on('closeTag', (name) => {
      depth--;
      handlers.close?.(localName(name));
    })
    .on('text', (text, decode) => handlers.text?.(decode(text)))
    .on('cdata', (text) => handlers.text?.(text))
    .on('error', refuse);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  // What follows the last `<` waits for the next chunk, so that every tag is seen whole.
  let held = '';
  return {
    write(chunk) {
      decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : 'utf-8');
      if ((sinceTag += chunk.length) > MAX_TOKEN_LENGTH) refuse();
      const xml = held + decoder.decode(chunk, { stream: true });
      const end = Math.max(0, xml.lastIndexOf('<'));
      held = xml.slice(end);
      parser.write(withTightAttributes(xml.slice(0, end)));
    },
    end: () => void parser.write(withTightAttributes(held)).end(),
  };
}
