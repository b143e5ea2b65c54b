import { posix } from 'node:path';
import { DataError } from '../../../errors';
import { builtInStyle, styleOfCode } from '../workbook/dates';
import { Texts } from '../workbook/texts';
import type { Sheet, Workbook } from '../workbook/workbook';
import type { Archive } from '../zip/archive';
import type { ZipEntry } from '../zip/directory';
import { CellText, unescaped } from './cell-text';
import { type Shared, readSheet } from './sheet';
import { type Attributes, type XmlHandlers, xmlParser } from './xml';

const USUAL_MAIN_PART = /^\/?xl\/workbook\d*\.xml$/i;
/** The main part may have any name and place, but it always has a list of the parts that it refers to. */
const LINKS_OF_A_PART = /(^|\/)_rels\/[^/]+\.xml\.rels$/i;
/** Excel allows 65,490 cell formats. This bounds every list that is kept of a workbook. */
const MAX_LISTED = 1 << 18;

/** Whether an archive is an Office file, as an .xlsx workbook is. The other spreadsheets that are archives are refused. */
export function isWorkbook(entries: readonly ZipEntry[]): boolean {
  const has = (wanted: string): boolean => entries.some(({ name }) => name === wanted);
  if (has('mimetype') && has('META-INF/manifest.xml')) throw new DataError({ code: 'otherWorkbook', ending: '.ods' });
  if (has('xl/workbook.bin')) throw new DataError({ code: 'otherWorkbook', ending: '.xlsb' });
  return entries.some(({ name }) => USUAL_MAIN_PART.test(name) || LINKS_OF_A_PART.test(name));
}

interface Link {
  id: string;
  /** The last word of its type: `worksheet`. */
  kind: string;
  entry: ZipEntry | undefined;
}

class Parts {
  private readonly byName: Map<string, ZipEntry>;

  constructor(
    readonly archive: Archive,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.byName = new Map(archive.entries.map((entry) => [entry.name.replace(/^\//, '').toLowerCase(), entry]));
  }

  private find(folder: string, target: string): ZipEntry | undefined {
    return this.byName.get(posix.resolve('/', folder, target).slice(1).toLowerCase());
  }

  /** The parts that the one of this name refers to. The archive's own have no name. */
  async linksOf(name: string): Promise<Link[]> {
    const folder = posix.dirname(name);
    const found = await this.list(this.find(folder, `_rels/${posix.basename(name)}.rels`), {
      'Relationships/Relationship': ['Id', 'Type', 'Target'],
    });
    return found['Relationships/Relationship'].map(([id, type, target]) => ({
      id,
      kind: posix.basename(type),
      entry: this.find(folder, target),
    }));
  }

  async parse(entry: ZipEntry | undefined, handlers: XmlHandlers): Promise<void> {
    if (!entry) return;
    const parser = await xmlParser(this.archive, handlers);
    for await (const chunk of this.archive.unpack(entry)) {
      this.signal?.throwIfAborted();
      parser.write(chunk);
    }
    parser.end();
  }

  /** Of each element with one of these names, and within its usual parent, the attributes that are asked for. */
  async list(entry: ZipEntry | undefined, wanted: Record<string, string[]>): Promise<Record<string, string[][]>> {
    const { decode } = await import('./libraries');
    const found = Object.fromEntries(Object.keys(wanted).map((path): [string, string[][]] => [path, []]));
    const open: string[] = [];
    const valueOf = (attributes: Attributes, name: string): string => {
      const key = Object.keys(attributes).find((each) => each === name || each.endsWith(`:${name}`));
      // Copied, since a slice would keep the whole piece of XML in memory.
      return Buffer.from(decode(attributes[key ?? name] ?? '').slice(0, 255)).toString();
    };
    await this.parse(entry, {
      open: (name, attributes) => {
        const path = `${open.at(-1)}/${name}`;
        open.push(name);
        if (!(path in wanted)) return;
        if (found[path].push(wanted[path].map((each) => valueOf(attributes(), each))) > MAX_LISTED) {
          throw this.archive.damaged();
        }
      },
      close: () => open.pop(),
    });
    return found;
  }
}

async function readDateStyles(parts: Parts, entry: ZipEntry | undefined): Promise<Shared['dateStyles']> {
  const found = await parts.list(entry, { 'numFmts/numFmt': ['numFmtId', 'formatCode'], 'cellXfs/xf': ['numFmtId'] });
  const own = new Map(found['numFmts/numFmt'].map(([id, code]) => [id, styleOfCode(code)]));
  return found['cellXfs/xf'].map(([id]) => (own.has(id) ? own.get(id) : builtInStyle(Number(id))));
}

async function readSharedTexts(parts: Parts, entry: ZipEntry | undefined): Promise<Texts> {
  const texts = new Texts();
  const current = new CellText();
  await parts.parse(entry, {
    open: (name) => current.open(name),
    text: (text) => current.add(text),
    close(name) {
      current.close(name);
      if (name === 'si') texts.add(unescaped(current.take()));
    },
  });
  return texts;
}

const partOfKind = (links: Link[], wanted: string): ZipEntry | undefined =>
  links.find(({ kind }) => kind === wanted)?.entry;

/** Reads all that the sheets share. */
export async function openXlsx(archive: Archive, signal: AbortSignal | undefined): Promise<Workbook> {
  const parts = new Parts(archive, signal);
  const main =
    partOfKind(await parts.linksOf(''), 'officeDocument') ??
    archive.entries.find(({ name }) => USUAL_MAIN_PART.test(name));
  if (!main) throw archive.damaged();
  const found = await parts.list(main, {
    'sheets/sheet': ['name', 'id', 'state'],
    'workbook/workbookPr': ['date1904'],
  });
  if (found['sheets/sheet'].length === 0) throw new DataError({ code: 'otherOfficeFile' });

  const links = await parts.linksOf(main.name);
  const texts = await readSharedTexts(parts, partOfKind(links, 'sharedStrings'));
  const shared: Shared = {
    archive,
    signal,
    texts,
    sharedTextCount: texts.count,
    dateStyles: await readDateStyles(parts, partOfKind(links, 'styles')),
    is1904: found['workbook/workbookPr'].some(([flag]) => flag === '1' || flag === 'true'),
  };
  const worksheets = new Map(links.filter(({ kind }) => kind === 'worksheet').map(({ id, entry }) => [id, entry]));
  const sheets = found['sheets/sheet'].flatMap(([name, id, state]): Sheet[] => {
    const entry = worksheets.get(id);
    if (!entry && worksheets.has(id)) throw archive.damaged();
    if (!entry) return [];
    const read: Sheet['read'] = (onProgress) => readSheet(shared, entry, onProgress);
    return [{ name, isHidden: /hidden/i.test(state), size: entry.size, read }];
  });
  if (sheets.length === 0) throw archive.damaged();
  return { sheets, unpacking: archive.unpacking };
}
