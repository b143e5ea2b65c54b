// What a field takes from the file in hand. The rest of it is its entry in the catalogue, which is all that most need.
import { formatCount } from '../../src/messages/text';
import { wantsCandles } from '../../src/options/catalog';
import { type Choice, plainChoices } from '../../src/options/option';
import type { ParameterName } from '../../src/options/parameters';
import type { Overview } from '../../src/protocol/overview';
import type { SessionState } from '../../src/protocol/webview-messages';

export interface FieldRules {
  /** Whether it matters for this file. A field that is set or at fault always shows. */
  applies?: (state: SessionState) => boolean;
  /** Makes it a dropdown of these. */
  choices?: (overview: Overview | undefined) => Choice[];
  /** The dropdown's first option, which leaves the parameter unset. */
  unsetLabel?: (overview: Overview | undefined) => string;
  /** One-click values under a text field. */
  presets?: (overview: Overview) => string[];
  hint?: (overview: Overview) => string | undefined;
  comesFirst?: boolean;
}

const TEXT_FORMAT: FieldRules = { applies: ({ overview }) => overview?.reading.isText ?? true };

const CANDLE_COLUMN: FieldRules = {
  applies: ({ overview, parameters }) => wantsCandles(parameters) || overview?.reading.candles?.isOn === true,
};

function periodHint({ rowCounts: { analyzed, read } }: Overview): string {
  if (analyzed === read) return 'From and To change the analysis. To only look closer, zoom the chart.';
  return `Only these ${formatCount(analyzed)} of ${formatCount(read)} rows are analyzed, which can change the turns.`;
}

export const FIELD_RULES: Partial<Record<ParameterName, FieldRules>> = {
  sheet: {
    applies: ({ overview, fileName }) => (overview ? overview.reading.sheets.length > 0 : /\.xlsx?$/i.test(fileName)),
    choices: (overview) => plainChoices(...(overview?.reading.sheets ?? [])),
    comesFirst: true,
  },
  shown: {
    applies: ({ overview }) => (overview?.seriesCount ?? 0) > 1,
    choices: (overview) => plainChoices(...(overview?.seriesNames.slice(1) ?? [])),
    unsetLabel: (overview) => overview?.seriesNames[0] || 'The first',
    hint: ({ seriesCount, seriesNames }) =>
      seriesCount > seriesNames.length ? 'The Series tab lists them all.' : undefined,
  },
  window: { presets: ({ windowPresets }) => windowPresets },
  to: { hint: periodHint },
  rolling: { presets: () => ['20 rows', '50 rows', '200 rows'], hint: ({ frame }) => frame },
  rollingAlign: { applies: ({ parameters }) => parameters.rolling !== undefined, unsetLabel: () => 'Trailing' },
  gapColumn: { applies: ({ overview }) => overview?.window.startsWith('session') ?? false, unsetLabel: () => 'None' },
  high: CANDLE_COLUMN,
  low: CANDLE_COLUMN,
  open: CANDLE_COLUMN,
  delimiter: TEXT_FORMAT,
  encoding: TEXT_FORMAT,
};
