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

/**
 * How code reaches its counters. In a cycle of native ES modules a function can be called before its file's
 * prelude has run, so standalone code goes through a function, which is hoisted too.
 */
export function countersReference(variable: string, { hosted }: Settings): string {
  return hosted ? variable : `${variable}()`;
}

/** One line that makes `countersReference` give the file's live coverage data. */
export function buildPrelude(
  variable: string,
  coverage: FileCoverageData & { hash: string },
  settings: Settings,
): string {
  const declaration = settings.hosted
    ? `var ${variable}=${HOST}.counters();`
    : `function ${variable}(){var data=${standaloneCounters(coverage, settings.instrument)};` +
      `${variable}=function(){return data};return data}${variable}();`;
  if (!settings.injectCoverage) return declaration;
  const counters = countersReference(variable, settings);
  return `${declaration}(${publisherCode()})(${GLOBAL},${counters},"${coverage.hash}");`;
}
