// Which JSX runtime a file uses: its pragmas decide, then its tsconfig.
import type { Node } from 'oxc-parser';
import type { Settings } from '../contract';
import type { Parsed } from '../parse';

export type Jsx =
  | { runtime: 'classic'; pragma: string; pragmaFrag: string }
  | { runtime: 'automatic'; importSource: string; development: boolean };

export const isJsx = ({ type }: Node): boolean => type === 'JSXElement' || type === 'JSXFragment';

export const JSX_PRAGMA = /@(jsx|jsxFrag|jsxRuntime|jsxImportSource)\s+([^\s*]+)/g;

export function jsxOf({ comments }: Parsed, { compilerOptions = {} }: Settings): Jsx {
  const pragmas: Record<string, string> = {};
  for (const { value } of comments) {
    // Prose may mention a pragma too; a real one starts its line.
    if (!/^[\s*]*@jsx/m.test(value)) continue;
    for (const [, name, argument] of value.matchAll(JSX_PRAGMA)) pragmas[name!] ??= argument!;
  }
  const { jsx, jsxFactory, jsxFragmentFactory, jsxImportSource, reactNamespace = 'React' } = compilerOptions;
  const importSource = pragmas.jsxImportSource ?? jsxImportSource;
  const isAutomaticByOption = jsx === 'react-jsx' || jsx === 'react-jsxdev' || importSource !== undefined;
  const isClassic = pragmas.jsxRuntime
    ? pragmas.jsxRuntime === 'classic'
    : !isAutomaticByOption && (jsx === 'react' || (pragmas.jsx ?? jsxFactory) !== undefined);
  if (!isClassic) {
    return {
      runtime: 'automatic',
      importSource: importSource ?? 'react',
      development: jsx === 'react-jsxdev',
    };
  }
  return {
    runtime: 'classic',
    pragma: pragmas.jsx ?? jsxFactory ?? `${reactNamespace}.createElement`,
    pragmaFrag: pragmas.jsxFrag ?? jsxFragmentFactory ?? `${reactNamespace}.Fragment`,
  };
}

/** The automatic runtime cannot express a `key` after a spread, so `createElement` is used for that. */
function needsCreateElement(node: Node): boolean {
  if (node.type !== 'JSXElement') return false;
  const { attributes } = node.openingElement;
  const spread = attributes.findIndex(({ type }) => type === 'JSXSpreadAttribute');
  const key = attributes.findLastIndex((item) => item.type === 'JSXAttribute' && item.name.name === 'key');
  return spread >= 0 && key > spread;
}

/** The modules that these elements load once they are lowered, in order. */
export function jsxImports(jsx: Jsx, elements: Node[]): string[] {
  if (jsx.runtime === 'classic') return [];
  const runtime = `${jsx.importSource}/${jsx.development ? 'jsx-dev-runtime' : 'jsx-runtime'}`;
  return [
    ...(elements.every(needsCreateElement) ? [] : [runtime]),
    ...(elements.some(needsCreateElement) ? [jsx.importSource] : []),
  ];
}

/** The variables that these elements read once they are lowered. */
export function jsxVariables(jsx: Jsx, elements: Node[]): string[] {
  if (jsx.runtime === 'automatic') return [];
  const hasFragment = elements.some(({ type }) => type === 'JSXFragment');
  return [jsx.pragma, ...(hasFragment ? [jsx.pragmaFrag] : [])].map((name) => name.split('.')[0]!);
}
