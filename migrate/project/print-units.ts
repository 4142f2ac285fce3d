// A program: reads the configs as Jest does, and writes their `ConfigUnit`s to a file. Config files stay
// in Node's module caches once they are loaded, so each version of them needs a new process.
import fs from 'node:fs';
import path from 'node:path';
import type { Config } from '@jest/types';
import { requireFromJest } from '../../config/jest-packages';
import { BUILD_DIR, CONFIG_FILE } from '../../config/paths';
import { receiveRequest } from '../trial/request';
import type { ConfigUnit } from './config-unit';

export interface ReadRequest {
  argv: Config.Argv;
  resultFile: string;
}

type Place = Pick<ConfigUnit, 'file' | 'at' | 'isTopLevel'>;

const request = receiveRequest<ReadRequest>();
const { normalize, readInitialOptions, replaceRootDirInPath } =
  requireFromJest<typeof import('jest-config')>('jest-config');

const toJson = (value: unknown): string =>
  JSON.stringify(value, (_, inner) => (inner instanceof RegExp ? inner.source : inner));

async function describe(config: Config.InitialOptions, place: Place): Promise<[ConfigUnit, unknown[]]> {
  // Jest edits a config while it normalises it, and projects may share parts.
  const text = toJson(config);
  const { options } = await normalize(JSON.parse(text), { _: [], $0: 'jest' }, place.file);
  const patterns = Object.keys(config.transform ?? {});
  const unit: ConfigUnit = {
    ...place,
    hasTests: !(place.isTopLevel && config.projects?.length),
    rootDir: options.rootDir,
    exported: JSON.parse(text),
    // The config's own entries come first. On Windows, Jest respells their patterns.
    transforms: options.transform.map(([pattern, file, settings], index) => ({
      pattern: patterns[index] ?? pattern,
      file,
      options: settings ?? {},
    })),
    reporters: options.reporters,
    watchPlugins: options.watchPlugins?.map((plugin) => plugin.path) ?? [],
    hasResolver: Boolean(options.resolver),
    usesOurRuntime: options.runtime?.startsWith(BUILD_DIR) ?? false,
  };
  return [unit, options.projects ?? []];
}

async function readFile(location: string, isTopLevel: boolean): Promise<ConfigUnit[]> {
  const { config, configPath } = await readInitialOptions(location, { skipMultipleConfigError: !isTopLevel });
  const file = fs.realpathSync(configPath!);
  const [unit, projects] = await describe(config, { file, at: [], isTopLevel });
  const units = [unit];
  if (unit.hasTests) return units;

  for (const [index, project] of config.projects!.entries()) {
    if (typeof project === 'string') continue;
    const directory = path.dirname(file);
    const rootDir = path.resolve(replaceRootDirInPath(directory, (project.rootDir as string) ?? directory));
    const place = { file, at: ['projects', index], isTopLevel: false };
    units.push((await describe({ ...project, rootDir }, place))[0]);
  }
  for (const project of projects.filter((one) => typeof one === 'string')) {
    if (!CONFIG_FILE.test(project) && fs.statSync(project, { throwIfNoEntry: false })?.isFile()) continue;
    const [other] = await readFile(project, false);
    if (other!.file === file) unit.hasTests = true;
    else units.push(other!);
  }
  return units;
}

async function main({ argv, resultFile }: ReadRequest): Promise<void> {
  const projects = (argv.projects ?? []) as string[];
  const [first = process.cwd(), ...others] = argv.config ? [argv.config, ...projects] : projects;
  const units = await readFile(first, true);
  for (const other of others) units.push(...(await readFile(other, false)));
  fs.writeFileSync(resultFile, toJson(units));
}

main(request).then(
  () => process.exit(0),
  (error: Error) => {
    console.error(error.message);
    process.exit(1);
  },
);
