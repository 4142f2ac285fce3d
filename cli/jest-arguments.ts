// Jest's command line, as `slipstream affected` reads it and passes it on.
import path from 'node:path';
import type { Config } from '@jest/types';
import { resolveFromJest } from '../config/jest-packages';
import { BUILD_DIR } from '../config/paths';

type BuildArgv = (args: string[]) => Promise<Config.Argv>;

export function parseJestArguments(args: string[]): Promise<Config.Argv> {
  const entry = resolveFromJest('jest-cli');
  // Jest 29 has it only in an inner file.
  const buildArgv: BuildArgv =
    require(entry).buildArgv ?? require(path.join(entry, '..', 'run.js')).buildArgv;
  return buildArgv(args);
}

/** `--reporters` replaces the config's list, and a run without ours would leave the record behind. */
export function withOurReporter(args: string[], { reporters }: Config.Argv): string[] {
  const isListed = reporters?.some((name) => /reporters[\\/]graph(\.js)?$/.test(name));
  return !reporters || isListed
    ? args
    : withOptions(args, `--reporters=${path.join(BUILD_DIR, 'reporters', 'graph.js')}`);
}

export function withOurSequencer(args: string[]): string[] {
  const names = /^--test-?[sS]equencer/;
  const follows = (at: number): boolean => names.test(args[at - 1] ?? '') && !args[at - 1]!.includes('=');
  const others = args.filter((argument, at) => !names.test(argument) && !follows(at));
  return withOptions(others, `--testSequencer=${require.resolve('./affected-sequencer')}`);
}

export function withOptions(args: string[], ...options: string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.toSpliced(end, 0, ...options);
}
