import { createRequire } from 'node:module';
import path from 'node:path';
import type { Compiler, CompilerSetup } from './compiler';
import { JavaScriptCompiler } from './javascript-compiler';
import { NativeCompiler } from './native-compiler';

function findManifest(directories: string[]): string {
  for (const directory of directories) {
    try {
      return createRequire(path.join(directory, 'package.json')).resolve('typescript/package.json');
    } catch {
      // The next folder may have it.
    }
  }
  throw new Error(
    `the option "typecheck" is on, but TypeScript cannot be found from ${directories[0]}. ` +
      'Run `npm install --save-dev typescript`, or remove the option.',
  );
}

/** The project's own TypeScript: the one nearest to the tsconfig, or else to `rootDir`. */
export function findCompiler(setup: CompilerSetup, rootDir: string): Compiler {
  const home = path.dirname(findManifest([setup.directory, rootDir]));
  const ts = createRequire(path.join(home, 'package.json'))('typescript') as typeof import('typescript');
  return 'createIncrementalProgram' in ts
    ? new JavaScriptCompiler(ts, setup)
    : new NativeCompiler(path.join(home, 'bin', 'tsc'), setup);
}
