// Has SWC turn what Node cannot run into JavaScript that it can. Module syntax is kept.
import type { Options } from '@swc/core';
import type MagicString from 'magic-string';
import type { Dialect } from '../dialect';
import type { Plan } from '../module-syntax/plan';
import type { Parsed } from '../parse';
import { hasDecorators, hasLegacyDecorators, isClass } from './decorators';
import { JSX_PRAGMA } from './jsx';
import { expandAccessors } from './legacy-decorators';
import { addMetadata } from './metadata';
import { fieldsFollowParameters } from './needs-lowering';

export interface Lowered {
  code: string;
  /** From `code` to the edited source. */
  map: string;
}

function optionsFor({ source, isTypeScript }: Parsed, plan: Plan, dialect: Dialect): Options {
  const classes = plan.scan.notable.filter(isClass);
  const isLegacy = hasLegacyDecorators(classes, dialect);
  const movesFields =
    !dialect.assignsFields && classes.some((node) => fieldsFollowParameters(node, source.text, dialect));
  return {
    filename: source.path,
    swcrc: false,
    configFile: false,
    inputSourceMap: false,
    sourceMaps: true,
    inlineSourcesContent: false,
    // In a script, SWC loses the name of a decorated class that has static members.
    isModule: plan.isModule || classes.some(hasDecorators) || 'commonjs',
    jsc: {
      target: movesFields ? 'es2021' : 'es2022',
      parser: isTypeScript
        ? { syntax: 'typescript', tsx: source.path.endsWith('x'), decorators: true }
        : {
            syntax: 'ecmascript',
            jsx: true,
            decorators: true,
            decoratorsBeforeExport: true,
            autoAccessors: true,
            explicitResourceManagement: true,
            allowReturnOutsideFunction: true,
          },
      keepClassNames: true,
      experimental: { keepImportAttributes: true },
      transform: {
        ...(isLegacy ? { legacyDecorator: true } : { decoratorVersion: '2023-11' }),
        useDefineForClassFields: !dialect.assignsFields,
        // The plan has already dropped the imports that are types.
        verbatimModuleSyntax: true,
        react: { ...plan.jsx, throwIfNamespace: false },
      },
    },
  };
}

/** SWC has rules of its own for pragmas, and has to follow the plan's. */
function hidePragmas({ comments, source }: Parsed, code: string): string {
  if (!source.text.includes('@jsx')) return code;
  for (const { value } of comments) {
    const hidden = value.replace(JSX_PRAGMA, (pragma) => ` ${pragma.slice(1)}`);
    if (hidden !== value) code = code.replace(value, () => hidden);
  }
  return code;
}

export function lower(parsed: Parsed, plan: Plan, dialect: Dialect, edits: MagicString): Lowered {
  const swc: typeof import('@swc/core') = require('@swc/core');
  const classes = plan.scan.notable.filter(isClass);
  if (hasLegacyDecorators(classes, dialect)) expandAccessors(classes, edits);
  addMetadata(plan.metadata, edits);
  try {
    const { code, map } = swc.transformSync(
      hidePragmas(parsed, edits.toString()),
      optionsFor(parsed, plan, dialect),
    );
    return { code, map: map! };
  } catch (error) {
    const report = String((error as Error).message ?? error).replace(/\s*Caused by:[^]*/, '');
    throw new SyntaxError(`Cannot compile ${parsed.source.path}:\n${report}`, { cause: error });
  }
}
