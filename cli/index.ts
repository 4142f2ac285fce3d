#!/usr/bin/env node
import fs from 'node:fs';
import path from 'node:path';
import { BUILD_DIR } from '../config/paths';
import { HELP } from './help';
import { UsageError } from './usage-error';

/** Gives the exit status, or nothing when Jest is left to set it. */
type Command = (args: string[]) => Promise<number | void>;

const COMMANDS = new Map<string, () => Command>([
  ['migrate', () => (require('./migrate') as typeof import('./migrate')).migrate],
  ['affected', () => (require('./affected') as typeof import('./affected')).affected],
  ['why', () => (require('./why') as typeof import('./why')).why],
  ['cycles', () => (require('./cycles') as typeof import('./cycles')).cycles],
  ['graph', () => (require('./graph') as typeof import('./graph')).graph],
  ['merge', () => (require('./merge') as typeof import('./merge')).merge],
]);

function version(): string {
  const manifest = fs.readFileSync(path.join(BUILD_DIR, '..', 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** `--config` may come before the command as well as after it. */
function commandPosition(args: string[]): number {
  if (args[0] === '--config' || args[0] === '-c') return 2;
  return args[0]?.startsWith('--config=') ? 1 : 0;
}

async function main(args: string[]): Promise<number | void> {
  if (args.length === 0 || args[0] === 'help' || args.includes('--help') || args.includes('-h'))
    return console.log(HELP);
  if (args.includes('--version') || args[0] === '-v') return console.log(version());
  const at = commandPosition(args);
  const command = COMMANDS.get(args[at] ?? '');
  if (!command) {
    const names = [...COMMANDS.keys()].join(', ');
    throw new UsageError(`There is no command '${args[at] ?? ''}'. Use one of: ${names}.`);
  }
  // As Jest's own command does, before it reads the config.
  process.env.NODE_ENV ??= 'test';
  return command()([...args.slice(at + 1), ...args.slice(0, at)]);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

main(process.argv.slice(2)).then(
  (status) => {
    if (status !== undefined) process.exitCode = status;
  },
  (error: Error) => {
    const isUsage = error instanceof UsageError;
    console.error(`slipstream: ${error.message}${isUsage ? "\nSee 'slipstream --help'." : ''}`);
    process.exitCode = isUsage ? 2 : 1;
  },
);
