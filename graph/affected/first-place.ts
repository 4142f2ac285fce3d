// Where resolution looks first for a specifier, in the cases where that is plain without a resolver.
import path from 'node:path';
import type { Config } from '@jest/types';
import { isPackageFile } from '../../config/paths';
import { tsconfigsGoverning, type Tsconfig } from '../../config/tsconfig';
import { isOwnFile } from '../inputs/config-digest';
import { memoize } from '../inputs/memoize';
import { tsconfigChoiceOf } from '../inputs/settings';

const RELATIVE = /^\.\.?\//;
/** `./x/` and `..` can only be folders. */
const NAMES_A_FOLDER = /[/.]$/;

/** Gives an absolute path, which may yet lack its extension. */
export function firstPlaces(
  config: Config.ProjectConfig,
): (folder: string, specifier: string) => string | undefined {
  const { resolver, haste } = config;
  const isOurResolver = typeof resolver === 'string' && isOwnFile(resolver);
  if ((resolver && !isOurResolver) || haste.defaultPlatform || haste.platforms || haste.hasteImplModulePath) {
    return () => undefined;
  }
  const choice = tsconfigChoiceOf(config);
  const mappers = config.moduleNameMapper.map(
    ([pattern, to]) => [new RegExp(pattern), [to].flat()[0]] as const,
  );

  const mappedName = memoize((specifier) => {
    for (const [pattern, to = ''] of mappers) {
      const match = pattern.exec(specifier);
      if (match) return to.replace(/\$(\d+)/g, (_, group: string) => match[Number(group)] ?? '');
    }
    return undefined;
  });

  const aliasesOf = memoize((tsconfig: Tsconfig) =>
    memoize((specifier) => tsconfig.matchPaths(specifier)[0]),
  );

  function aliasFor(folder: string, specifier: string): string | undefined {
    if (!isOurResolver || isPackageFile(folder + path.sep)) return undefined;
    try {
      const [tsconfig] = tsconfigsGoverning(folder, choice);
      return tsconfig && aliasesOf(tsconfig)(specifier);
    } catch {
      return undefined;
    }
  }

  return (folder, specifier) => {
    const mapped = mappedName(specifier);
    const name = mapped ?? specifier;
    const isPath = RELATIVE.test(name) || path.isAbsolute(name);
    const place = isPath ? name : mapped === undefined ? aliasFor(folder, name) : undefined;
    return place === undefined || NAMES_A_FOLDER.test(name) ? undefined : path.resolve(folder, place);
  };
}
