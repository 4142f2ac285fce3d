// A suite may pass only the way that its script in package.json starts it.
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { Config } from '@jest/types';
import { JEST_CONFIG_NAME } from '../../config/paths';
import { narrows } from './narrows';

/** What the script adds to a plain `jest`. */
export interface ScriptSettings {
  args: string[];
  /** Node's flags are in NODE_OPTIONS. */
  env: Record<string, string>;
}

interface JestCommand {
  env: ScriptSettings['env'];
  options: Record<string, unknown> & { config?: string };
}

const WORD = /(?:[^\s"']+|"[^"]*"|'[^']*')+/g;
const JEST = /(?:^|[\\/])jest(?:\.js)?$/;
const NODE_FLAG = /^--(?:experimental-|no-experimental-|max[-_]old[-_]space[-_]size=|expose[-_]gc$)/;
const LIKELIEST_LAST = ['test:unit', 'test'];
/** The options of Jest's that can decide a verdict. */
const OPTIONS = {
  config: { type: 'string', short: 'c' },
  coverage: { type: 'boolean' },
  env: { type: 'string' },
  maxWorkers: { type: 'string', short: 'w' },
  runInBand: { type: 'boolean', short: 'i' },
  testEnvironment: { type: 'string' },
  testTimeout: { type: 'string' },
} as const;

function environmentOf(words: string[]): JestCommand['env'] {
  const env: JestCommand['env'] = {};
  const flags: string[] = [];
  for (const word of words) {
    const [, variable, value = ''] =
      /^(\w+)=(.*)$/.exec(word.replace(/^--node-options=/, 'NODE_OPTIONS=')) ?? [];
    if (variable === 'NODE_OPTIONS') flags.push(value.replace(/\$\{?NODE_OPTIONS\}?/, '').trim());
    // Only a shell could say what the others stand for.
    else if (variable && !/[$`]/.test(value)) env[variable] = value;
    else if (NODE_FLAG.test(word)) flags.push(word);
  }
  return flags.length > 0 ? { ...env, NODE_OPTIONS: flags.join(' ') } : env;
}

function readCommand(command: string): JestCommand[] {
  const words = (command.match(WORD) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  const at = words.findIndex((word) => JEST.test(word));
  if (at < 0) return [];
  const { values } = parseArgs({ args: words.slice(at + 1), options: OPTIONS, strict: false });
  const known = Object.entries(values).filter(([name]) => name in OPTIONS);
  return [{ env: environmentOf(words.slice(0, at)), options: Object.fromEntries(known) }];
}

function isOverridden(name: string, given: Config.Argv): boolean {
  if (name === 'runInBand' || name === 'maxWorkers')
    return (given.runInBand ?? given.maxWorkers) !== undefined;
  // Part of a suite misses the thresholds under any config.
  return given[name] !== undefined || (name === 'coverage' && narrows(given));
}

/** Reads the script that runs Jest with the config in question. Without a default config, any config will do. */
export function scriptSettings(
  {
    scripts,
    directory,
    hasDefaultConfig,
  }: { scripts: Record<string, string>; directory: string; hasDefaultConfig: boolean },
  given: Config.Argv,
): ScriptSettings {
  const commands = Object.entries(scripts)
    .sort(([a], [b]) => LIKELIEST_LAST.indexOf(b) - LIKELIEST_LAST.indexOf(a))
    .flatMap(([, text]) => text.split(/&&|\|\||;/).flatMap(readCommand));
  const configOf = ({ options: { config } }: JestCommand): string | undefined =>
    typeof config === 'string' ? path.relative('', path.resolve(directory, config)) : undefined;
  const fits = (command: JestCommand): boolean => {
    const config = configOf(command);
    if (given.config) return config === path.relative('', given.config);
    return config === undefined || !hasDefaultConfig || JEST_CONFIG_NAME.test(command.options.config!);
  };
  const command = commands.find(fits) ?? commands.find((one) => configOf(one) === undefined);
  if (!command) return { args: [], env: {} };

  const args = Object.entries<unknown>({ ...command.options, config: configOf(command) })
    .filter(([name, value]) => value !== undefined && !isOverridden(name, given))
    .map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`));
  return { args, env: command.env };
}
