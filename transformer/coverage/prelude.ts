import type { FileCoverageData } from 'istanbul-lib-coverage';
import { HOST, type Settings } from '../contract';
import { publisherCode } from './publisher';

/** How Istanbul's `readInitialCoverage` knows the data: the SHA-1 of `istanbul-lib-instrument@4`. */
const SCHEMA = '1a1c01bbd47fc00a2c39e90264f33305004495a9';

/** The file may declare a `globalThis` or a `Function` of its own. */
const GLOBAL = '(function(){}).constructor("return this")()';

/**
 * For a file that no test loads, Jest parses this and reads the variables `path`, `hash`, `gcv` and
 * `coverageData`. Counts outlive `jest.resetModules`, so they are kept on the global object.
 */
function standaloneCounters(coverage: FileCoverageData & { hash: string }, instrument: boolean): string {
  const key = instrument ? 'gcv' : 'global.Symbol.for("jest-slipstream.counters")';
  return (
    `(function(global){var path=${JSON.stringify(coverage.path)},hash="${coverage.hash}",gcv="__coverage__",` +
    `coverageData={_coverageSchema:"${SCHEMA}",${JSON.stringify(coverage).slice(1)},` +
    `files=global[${key}]||(global[${key}]={});` +
    'if(!files[path]||files[path].hash!==hash)files[path]=coverageData;' +
    `return files[path]})(${GLOBAL})`
  );
}

/** One line that declares `variable` as the file's live coverage data. */
export function buildPrelude(
  variable: string,
  coverage: FileCoverageData & { hash: string },
  { hosted, instrument, injectCoverage }: Settings,
): string {
  const declaration = `var ${variable}=${hosted ? `${HOST}.counters()` : standaloneCounters(coverage, instrument)};`;
  if (!injectCoverage) return declaration;
  return `${declaration}(${publisherCode()})(${GLOBAL},${variable},"${coverage.hash}");`;
}
