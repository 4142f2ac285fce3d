// How a check differs from the project's own `tsc`. A project that is clean under ts-jest or under tsc
// has to be clean here.
import type { CompilerOptions } from '../../config/tsconfig';

/** These errors are about a build's layout or the format of its modules, and no test depends on either. */
export const IGNORED_CODES = new Set([
  // A file is outside `rootDir` or the file list, or that list is empty.
  6059, 6307, 18002, 18003,
  // `import = require` or `export =` in an ES module.
  1202, 1203,
  // CommonJS imports an ES module, or an ES module imports JSON, in a way that Node would refuse.
  1471, 1479, 1541, 1542, 1543, 1544,
]);

/** No output but the incremental state. A null takes an option away. */
const CHECK_ONLY = {
  noEmit: true,
  incremental: true,
  noCheck: false,
  skipLibCheck: true,
  composite: false,
  declaration: false,
  declarationMap: false,
  declarationDir: null,
  emitDeclarationOnly: false,
  isolatedDeclarations: false,
  outFile: null,
  traceResolution: false,
  generateTrace: null,
};

/** Without a tsconfig, whatever our compiler runs is allowed. */
export function optionsWithoutTsconfig(major: number): object {
  return {
    target: 'esnext',
    module: 'esnext',
    moduleResolution: 'bundler',
    jsx: 'react-jsx',
    resolveJsonModule: true,
    allowImportingTsExtensions: true,
    useDefineForClassFields: false,
    ...(major >= 6 && { types: ['*'] }),
  };
}

type Written = Partial<Record<keyof CompilerOptions, unknown>>;

/** Options, in a tsconfig's spelling, that replace those that the project wrote. */
export function overrides(written: Written, major: number): object {
  if (major >= 6) return CHECK_ONLY;
  // TypeScript 5 defaults to ES5, and to a resolution that finds no package. ts-jest's defaults are these.
  const followsNode = /^(?:node|preserve)/i.test(String(written.module));
  return {
    ...CHECK_ONLY,
    ...(written.module === undefined && written.moduleResolution === undefined && { module: 'commonjs' }),
    ...(written.target === undefined && !/^node/i.test(String(written.module)) && { target: 'es2015' }),
    ...(written.moduleResolution === undefined && !followsNode && { moduleResolution: 'node' }),
  };
}
