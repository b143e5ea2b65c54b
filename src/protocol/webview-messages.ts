// Between the extension and its webviews. What a webview sends is checked before it is believed.
import * as v from 'valibot';
import { PARAMETER_NAMES, type ParameterName, type ParameterValues } from '../options/parameters';
import { type ChangesPage, changesQuerySchema } from './changes';
import { type DataPage, dataQuerySchema } from './data';
import type { Fault, Reply } from './fault';
import type { Overview } from './overview';
import { type Answers, querySchema } from './queries';
import { TABLE_NAMES, rowRangeSchema } from './tables';
import type { FileProgress, SceneAhead } from './server-messages';
import { view } from './view';

/** The commands that a webview may run, each without its `trendcalculus.` prefix. */
const WEBVIEW_COMMANDS = [
  ...['analyze', 'openSample', 'saveStacked', 'exportTable', 'exportChart', 'exportSpark', 'copyCommandLine'],
  ...['copyImage', 'reload', 'resetParameters', 'openWalkthrough'],
] as const;
export type WebviewCommand = (typeof WEBVIEW_COMMANDS)[number];

const id = v.pipe(v.number(), v.integer(), v.minValue(0));

const parameterName = v.picklist(PARAMETER_NAMES);
const parameterText = v.pipe(v.string(), v.maxLength(2000));

const MAX_VIEW_LENGTH = 10_000;

/** How a file is looked at. Its keys belong to the parts of the editor, which check what they get back. */
export const rememberedViewSchema = v.pipe(
  v.record(v.string(), v.unknown()),
  v.check((view) => JSON.stringify(view).length <= MAX_VIEW_LENGTH),
);
export type RememberedView = v.InferOutput<typeof rememberedViewSchema>;

const NOTICE_CODES = ['sourceGone', 'serverRestarted', 'windowKept'] as const;
export type NoticeCode = (typeof NOTICE_CODES)[number];

const fromWebviewSchema = v.variant('type', [
  v.object({ type: v.literal('ready') }),
  v.object({
    type: v.literal('setParameter'),
    /** The analysis that the field belonged to when it was changed. */
    uri: v.string(),
    name: parameterName,
    /** Absent for the default. */
    value: v.optional(parameterText),
  }),
  /** Changes several at once and leaves the others. Null stands for the default. */
  v.object({
    type: v.literal('setParameters'),
    uri: v.string(),
    values: v.record(parameterName, v.nullable(parameterText)),
  }),
  /** Changes these keys and leaves the others. */
  v.object({ type: v.literal('rememberView'), view: rememberedViewSchema }),
  /** Closes a notice, with its action taken or not. */
  v.object({ type: v.literal('closeNotice'), code: v.picklist(NOTICE_CODES), isAccepted: v.boolean() }),
  v.object({
    type: v.literal('command'),
    name: v.picklist(WEBVIEW_COMMANDS),
    table: v.optional(v.picklist(TABLE_NAMES)),
    /** The rows on show, which Export Table then offers. */
    shown: v.optional(rowRangeSchema),
  }),
  v.object({ type: v.literal('query'), id, query: querySchema }),
  v.object({ type: v.literal('preview'), id, query: dataQuerySchema }),
  v.object({ type: v.literal('changes'), id, query: changesQuerySchema }),
  /** Marks all turns that are known in this view as seen. */
  v.object({ type: v.literal('markSeen'), view }),
  /** A question that is cancelled is still answered, usually with the fault `cancelled`. */
  v.object({ type: v.literal('cancelQuery'), id }),
  v.object({ type: v.literal('copyRows'), range: rowRangeSchema }),
  /** `file` is an index into the files that were read together. */
  v.object({ type: v.literal('showSource'), line: id, file: v.optional(id) }),
  v.object({ type: v.literal('show'), what: v.picklist(['problems', 'controls']) }),
  v.object({ type: v.literal('cancel') }),
  /** SVG text or a PNG in base 64; empty where there is no chart. */
  v.object({ type: v.literal('image'), data: v.string() }),
  v.object({ type: v.literal('imageCopied'), isCopied: v.boolean() }),
]);

export type FromWebview = v.InferOutput<typeof fromWebviewSchema>;

/** Undefined for anything that is not a well-formed message. */
export function parseFromWebview(message: unknown): FromWebview | undefined {
  const result = v.safeParse(fromWebviewSchema, message);
  return result.success ? result.output : undefined;
}

/** Something that happened to the source or the server. It stays until it is closed or no longer true. */
export interface Notice {
  code: NoticeCode;
  text: string;
  isWarning: boolean;
  /** The label of the action that it offers. */
  action?: string;
}

/** One analysis, as both the editor and the sidebar show it. */
export interface SessionState {
  uri: string;
  fileName: string;
  /** The user's own, without the defaults from the settings. */
  parameters: ParameterValues;
  view: RememberedView;
  isBusy: boolean;
  /** The share of the file that has been read, while it is being read. */
  progress?: number;
  fileProgress?: FileProgress;
  /** The last good result. It stays while a later request has a fault. */
  overview?: Overview;
  fault?: Fault;
  /** Every field that is at fault, that of `fault` among them. */
  fieldFaults: Partial<Record<ParameterName, Fault>>;
  notices: Notice[];
  /** How often the list of changes has been marked as seen, so that every editor of the source can follow. */
  markCount?: number;
}

export type ImageFormat = 'png' | 'svg';

export type ToWebview =
  | { type: 'state'; state?: SessionState; ahead?: SceneAhead }
  | { type: 'answer'; id: number; reply: Reply<Answers[keyof Answers] | DataPage | ChangesPage> }
  | { type: 'drawImage'; format: ImageFormat }
  /** Only a webview can put a picture on the clipboard. It answers with `imageCopied`. */
  | { type: 'copyImage' };
