// The skeletons and functions of a project's modules, as they are now. Only edited modules are asked for.
import vm from 'node:vm';
import type { Config } from '@jest/types';
import type { Compiled } from '../../transformer/contract';
import type { FoundFunction } from '../../transformer/functions/find-functions';
import type { SplitModule } from '../../transformer/functions/split-module';
import type { Disk } from './disk';

/** Undefined if the module is gone, has no function, or does not compile. */
export function splitFile(
  file: string,
  config: Config.ProjectConfig,
  disk: Disk,
): (SplitModule & { compiled: Compiled }) | undefined {
  const { compile } = require('../../transformer/compile') as typeof import('../../transformer/compile');
  const { settingsFor } =
    require('../../transformer/settings') as typeof import('../../transformer/settings');
  const { splitModule } =
    require('../../transformer/functions/split-module') as typeof import('../../transformer/functions/split-module');
  const text = disk.text(file);
  if (text === undefined) return undefined;
  try {
    const source = { path: file, text };
    const compiled = compile(source, settingsFor(file, config));
    // Some syntax errors, such as a name declared twice, are left for V8 to find.
    vm.compileFunction(compiled.code);
    const split = splitModule(source, compiled);
    return split && { ...split, compiled };
  } catch {
    return undefined;
  }
}

/** A function without a name goes by that of the nearest around it. */
export function functionName(found: FoundFunction | undefined): string {
  return found ? (found.name ?? functionName(found.parent)) : 'a function';
}
