// Tells of Babel and SWC plugins that a project has configured and that our compiler will not run.
import fs from 'node:fs';
import path from 'node:path';
import type { Config } from '@jest/types';
import { getOrInsert } from '../../system/get-or-insert';
import { TRANSFORMER } from '../parts';
import { relativePath } from '../paths';

const TOOLS = [
  {
    name: 'Babel',
    configFile: /^(?:(?:\.babelrc|babel\.config)\.(?:json|[cm]?[jt]s)|\.babelrc|package\.json)$/,
    transformer: /[\\/]babel-jest[\\/]/,
  },
  { name: 'SWC', configFile: /^\.swcrc$/, transformer: /[\\/]@swc(?:-node)?[\\/]jest[\\/]/ },
];
const NAMES_SHOWN = 3;

function lostPlugins(file: string): string[] {
  // Every project has a package.json, and few keep Babel's config in it.
  if (file.endsWith('package.json') && !fs.readFileSync(file).includes('"babel"')) return [];
  const { readPlugins } = require('./read-plugins') as typeof import('./read-plugins');
  const { isBuiltIn, packageOrName } = require('./built-in-plugins') as typeof import('./built-in-plugins');
  return [...new Set(readPlugins(file).map(packageOrName))].filter((name) => !isBuiltIn(name));
}

function noticeFor(file: string, { transform }: Config.ProjectConfig): string | undefined {
  const tool = TOOLS.find(({ configFile }) => configFile.test(path.basename(file)));
  if (!tool || transform.some(([, transformer]) => tool.transformer.test(transformer))) return undefined;
  const names = lostPlugins(file);
  if (names.length === 0) return undefined;
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  const notice =
    `${relativePath(process.cwd(), file)} names ${tool.name} plugins that will not run ` +
    `(${names.slice(0, NAMES_SHOWN).join(', ')}${more}). ` +
    `Run \`npx slipstream migrate\` to keep ${tool.name} for the files that need them.`;
  return notice.replace(/\s/g, ' ');
}

/** Gives at most one notice, so one of these serves one run. */
export class PluginNotice {
  private readonly seen = new Map<Config.ProjectConfig, Set<string>>();
  private isGiven = false;

  /** Looks in the folders from the test file's up to that of the project's package.json. */
  for(testPath: string, config: Config.ProjectConfig): string | undefined {
    const transformer = config.transform.find(([pattern]) => new RegExp(pattern).test(testPath))?.[1];
    if (this.isGiven || transformer !== TRANSFORMER) return undefined;
    const seen = getOrInsert(this.seen, config, () => new Set<string>());
    try {
      for (let folder = path.dirname(testPath); !seen.has(folder); folder = path.dirname(folder)) {
        seen.add(folder);
        const names = fs.readdirSync(folder);
        for (const name of names) {
          const notice = noticeFor(path.join(folder, name), config);
          this.isGiven = notice !== undefined;
          if (this.isGiven) return notice;
        }
        if (names.includes('package.json') && !folder.startsWith(config.rootDir + path.sep)) break;
      }
    } catch {
      // A config that cannot be read is no reason to stop the tests.
    }
    return undefined;
  }
}
