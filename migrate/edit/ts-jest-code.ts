// The code in a config file that is there only for ts-jest.
import type { Node } from 'oxc-parser';
import type { CodeStyle } from './code-style';
import { nodesIn, type ConfigSource } from './config-source';

const TS_JEST = /^ts-jest(?:\/|$)/;
const CONFIG_TYPE = '(?:JestConfigWithTsJest|InitialOptionsTsJest)';

function importedFrom(name: string, source: ConfigSource): Node | undefined {
  const binds = (pattern: Node): boolean =>
    nodesIn(pattern).some((node) => node.type === 'Identifier' && node.name === name);
  for (const node of nodesIn(source.program)) {
    if (node.type === 'ImportDeclaration' && node.specifiers.some(({ local }) => binds(local)))
      return node.source;
    if (node.type === 'VariableDeclarator' && binds(node.id)) return node.init ?? undefined;
  }
  return undefined;
}

/** Whether an expression is one of ts-jest's exports, or what one returns. */
export function comesFromTsJest(
  node: Node | undefined,
  source: ConfigSource,
  seen = new Set<Node>(),
): boolean {
  if (!node || seen.has(node)) return false;
  const follow = (next: Node | undefined): boolean => comesFromTsJest(next, source, seen.add(node));
  if (node.type === 'Literal') return TS_JEST.test(String(node.value));
  if (node.type === 'Identifier') return follow(importedFrom(node.name, source));
  if (node.type === 'MemberExpression') return follow(node.object);
  if (node.type === 'LogicalExpression') return follow(node.left);
  if (node.type !== 'CallExpression')
    return 'expression' in node && typeof node.expression === 'object' && follow(node.expression);
  return follow(source.textOf(node.callee) === 'require' ? node.arguments[0] : node.callee);
}

/** Gives the config Jest's own type, so that ts-jest can be uninstalled. */
export function withoutTsJestType(text: string, style: CodeStyle): string {
  const inComment = new RegExp(`import\\((['"])ts-jest[^'"]*\\1\\)\\.${CONFIG_TYPE}`, 'g');
  const declaration = new RegExp(
    `import\\s+(?:type\\s*)?\\{\\s*(?:type\\s+)?${CONFIG_TYPE},?\\s*\\}\\s*from\\s*(['"])ts-jest[^'"]*\\1`,
  );
  const commented = text.replace(inComment, 'import($1jest$1).Config');
  if (!declaration.test(commented) || /\bConfig\b/.test(commented.replace(/\/\*[^]*?\*\/|\/\/.*/g, '')))
    return commented;
  return commented
    .replace(declaration, `import type { Config } from ${style.string('jest')}`)
    .replace(new RegExp(`\\b${CONFIG_TYPE}\\b`, 'g'), 'Config');
}
