import { spawnSync } from 'node:child_process';
import { parse } from 'csv-parse/sync';
import { CLI } from '../../scripts/lib/project.mjs';

/** Runs the built CLI on a machine whose zone and locale would show any dependence on them. */
export function cli(args: string[], { input = '' as string | Uint8Array, node = [] as string[] } = {}) {
  const env = { ...process.env, TZ: 'Pacific/Chatham', LC_ALL: 'fr_FR.UTF-8' };
  return spawnSync(process.execPath, [...node, CLI, ...args], { input, env, encoding: 'utf8', maxBuffer: 1 << 30 });
}

export function cliTable(args: string[]): Record<string, string>[] {
  const { status, stdout, stderr } = cli(args);
  if (status !== 0) throw new Error(stderr);
  return parse(stdout, { columns: true });
}
