import { createInstrumenter } from 'istanbul-lib-instrument';
import type { Source } from '../../contract';

/** The three maps as plain JSON, ids included. */
export function mapsOf({ statementMap, fnMap, branchMap }: any) {
  return JSON.parse(JSON.stringify({ statementMap, fnMap, branchMap }));
}

export function istanbulMaps({ path, text }: Source) {
  const syntax = path.endsWith('.ts')
    ? ['typescript']
    : path.endsWith('.tsx')
      ? ['typescript', 'jsx']
      : ['jsx'];
  const instrumenter = createInstrumenter({
    esModules: true,
    autoWrap: true,
    parserPlugins: [...syntax, 'decorators-legacy', 'decoratorAutoAccessors'],
  } as any);
  instrumenter.instrumentSync(text, path);
  return mapsOf(instrumenter.lastFileCoverage());
}
