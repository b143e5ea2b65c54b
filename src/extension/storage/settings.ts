import * as vscode from 'vscode';
import { OPTIONS } from '../../options/catalog';
import { PARAMETER_NAMES, type ParameterValues } from '../../options/parameters';
import { filesOfSource } from '../source/sources';

const DEFAULTED = PARAMETER_NAMES.filter((name) => OPTIONS[name].hasSetting);

/** The settings that are no parameter's default. Their own defaults stand in package.json. */
interface Settings {
  followChanges: boolean;
  inlayHints: boolean;
  byteOrderMark: boolean;
  /** 0 for never. */
  notifyFromPass: number;
}

function settingsFor(source?: vscode.Uri): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration('trendcalculus', source && filesOfSource(source)[0]);
}

export function setting<Name extends keyof Settings>(name: Name, source?: vscode.Uri): Settings[Name] {
  return settingsFor(source).get(name) as Settings[Name];
}

/** The parameters that the settings give to a file that has none of its own. */
export function defaultParameters(source: vscode.Uri): ParameterValues {
  const settings = settingsFor(source);
  // A switch that is off gives nothing, since it would overrule a column of highs that the user has named.
  const entries = DEFAULTED.map((name) => [
    name,
    settings.get(name) === false ? '' : String(settings.get(name) ?? '').trim(),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== ''));
}
