// What a file's settings mean for its syntax, with the defaults filled in.
import type { Settings } from './contract';
import type { Parsed } from './parse';

/**
 * How default and namespace imports see a module that is not an ES module.
 * - `flag`: it is the default export unless it sets `__esModule`.
 * - `node`: it is the default export, whatever it sets.
 * - `none`: as it is.
 * - `either`: as it is, but it is also the default export if it has none. The tsconfig does not ask
 *   for interop, so tsc gave none, while Babel and SWC gave it anyway.
 */
export type Interop = 'flag' | 'node' | 'none' | 'either';

export interface Dialect {
  interop: Interop;
  /** Imports that no value refers to are dropped. */
  elidesImports: boolean;
  /** Class fields are assigned, not defined, and one with no initialiser does not exist. */
  assignsFields: boolean;
  /** Fields are initialised before parameter properties, as only targets from ES2022 have it. */
  fieldsComeFirst: boolean;
  /** A file with no module syntax is in strict mode all the same. */
  alwaysStrict: boolean;
  /** Undefined when the tsconfig does not say. */
  legacyDecorators: boolean | undefined;
  decoratorMetadata: boolean;
  strictNullChecks: boolean;
  /** A `const enum` is an ordinary enum. */
  isolatedModules: boolean;
  /** The target has no classes, so tsc makes each a `var`, which can be read above its line. */
  hoistsClasses: boolean;
}

/** Whether the file is code that a test's author may have written, with mocks and spies in mind. */
export const hoistsMocks = ({ rules }: Settings): boolean => rules === 'project' || rules === 'native';

/** Whether the file is an ES module to Node, and so has no `require`, `module` or `__dirname`. */
export const hasNodeScope = ({ rules }: Pick<Settings, 'rules'>): boolean =>
  rules === 'node-package' || rules === 'native';

function interopOf({ rules, compilerOptions }: Settings, isTypeScript: boolean): Interop {
  if (hasNodeScope({ rules })) return 'node';
  if (rules === 'package' || !compilerOptions || compilerOptions.esModuleInterop) return 'flag';
  if (!isTypeScript && compilerOptions.esModuleInterop === undefined) return 'flag';
  const isRefused =
    compilerOptions.esModuleInterop === false && !compilerOptions.allowSyntheticDefaultImports;
  return isRefused ? 'none' : 'either';
}

export function dialectOf({ isTypeScript }: Parsed, settings: Settings): Dialect {
  const options = settings.compilerOptions;
  const hasNativeFields = /^es(next|202[2-9]|20[3-9]\d)$/i.test(options?.target ?? '');
  const keepsImports =
    options?.verbatimModuleSyntax ||
    options?.preserveValueImports ||
    (options?.importsNotUsedAsValues ?? 'remove') !== 'remove';
  return {
    interop: interopOf(settings, isTypeScript),
    elidesImports: isTypeScript && !keepsImports,
    assignsFields:
      isTypeScript && options !== undefined && !(options.useDefineForClassFields ?? hasNativeFields),
    fieldsComeFirst: hasNativeFields,
    alwaysStrict: isTypeScript && (!options || (options.alwaysStrict ?? options.strict ?? false)),
    legacyDecorators: options?.experimentalDecorators,
    decoratorMetadata:
      isTypeScript && Boolean(options?.experimentalDecorators && options.emitDecoratorMetadata),
    strictNullChecks: options?.strictNullChecks ?? options?.strict ?? false,
    isolatedModules: Boolean(options?.isolatedModules || options?.verbatimModuleSyntax),
    hoistsClasses: /^es[35]$/i.test(options?.target ?? ''),
  };
}

/** The dialect of what SWC made of a file: plain JavaScript, to be taken literally. */
export const afterLowering = (dialect: Dialect): Dialect => ({
  ...dialect,
  elidesImports: false,
  assignsFields: false,
});
