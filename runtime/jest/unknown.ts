// A Jest whose runtime no adapter recognises. Its own loader runs everything.
import { TRANSFORMER } from '../../config/parts';
import { isPackageFile } from '../../config/paths';
import { warnOnce } from '../../config/warn';
import { compileAsset, isAsset } from '../../transformer/assets';
import { settingsFor } from '../../transformer/settings';
import type { RuntimeArguments } from './stock-runtime';

const MODULE_SYNTAX = /^\s*(?:import|export)\b(?!\s*[(.=:])|[;}]export\s*[{*]/m;

export function runWithoutCache([config, , , transformer]: RuntimeArguments): void {
  // Every run has a first worker, so one warning serves them all.
  if ((process.env.JEST_WORKER_ID ?? '1') === '1') {
    warnOnce(
      'the internals of this Jest version are unknown, so tests run without the module cache, lazy barrels ' +
        'and top-level await. Update jest-slipstream, or use a Jest version that its README lists.',
    );
  }
  if (!config.transform.some(([, file]) => file === TRANSFORMER)) return;

  // Jest leaves packages untransformed, ES modules and style sheets among them.
  const transform = transformer.transform.bind(transformer);
  transformer.transform = (file, options, source) => {
    const result = transform(file, options, source);
    if (!isPackageFile(file) || options.supportsStaticESM || result.code !== result.originalCode)
      return result;
    if (isAsset(file)) return { ...result, code: compileAsset(file) };
    const settings = settingsFor(file, config, undefined, false);
    if (settings.rules === 'package' && !MODULE_SYNTAX.test(result.code)) return result;
    const { compile } = require('../../transformer/compile') as typeof import('../../transformer/compile');
    return { ...result, code: compile({ path: file, text: result.code }, settings).code };
  };
}
