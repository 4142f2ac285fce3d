import type { Node } from 'oxc-parser';
import type { Source } from '../../transformer/contract';
import { parse } from '../../transformer/parse';

export interface Import {
  specifier: string;
  /** `type` never runs. `mock` replaces the module, and loads nothing by itself. */
  kind: 'value' | 'type' | 'mock';
}

const CALLS = new Map<string, Import['kind']>([
  ['require', 'value'],
  ['module.require', 'value'],
  ['jest.requireActual', 'value'],
  ['jest.requireMock', 'value'],
  ['jest.createMockFromModule', 'value'],
  ['jest.mock', 'mock'],
  ['jest.doMock', 'mock'],
  ['jest.unstable_mockModule', 'mock'],
]);

function textOf(node: Node | null | undefined): string | undefined {
  switch (node?.type) {
    case 'Literal':
      return typeof node.value === 'string' ? node.value : undefined;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? (node.quasis[0]!.value.cooked ?? undefined) : undefined;
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
      return textOf(node.expression);
    default:
      return undefined;
  }
}

function nameOf(callee: Node): string {
  if (callee.type === 'Identifier') return callee.name;
  if (callee.type !== 'MemberExpression' || callee.computed) return '';
  let object: Node = callee.object;
  // `jest.mock('a').mock('b')`
  while (object.type === 'CallExpression' && object.callee.type === 'MemberExpression')
    object = object.callee.object;
  if (object !== callee.object && nameOf(object) !== 'jest') return '';
  return object.type === 'Identifier' ? `${object.name}.${callee.property.name}` : '';
}

function kindOf(declaration: object, specifiers: object[] = []): Import['kind'] {
  const isType = (node: { importKind?: string; exportKind?: string }) =>
    (node.importKind ?? node.exportKind) === 'type';
  return isType(declaration) || (specifiers.length > 0 && specifiers.every(isType)) ? 'type' : 'value';
}

function importIn(
  node: Node,
): [specifier: Node | null | undefined, kind: Import['kind'] | undefined] | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportNamedDeclaration':
      return [node.source, kindOf(node, node.specifiers)];
    case 'ExportAllDeclaration':
    case 'ImportExpression':
      return [node.source, kindOf(node)];
    case 'TSImportEqualsDeclaration':
      if (node.moduleReference.type !== 'TSExternalModuleReference') return undefined;
      return [node.moduleReference.expression, kindOf(node)];
    case 'TSImportType':
      return [node.source, 'type'];
    case 'CallExpression':
      return [node.arguments[0], CALLS.get(nameOf(node.callee))];
    default:
      return undefined;
  }
}

/** Every import whose specifier is written out, in the order of the text. Throws on a syntax error. */
export function findImports(source: Source): Import[] {
  const found: (Import & { start: number })[] = [];
  const waiting: object[] = [parse(source).program];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const [argument, kind] = importIn(node as Node) ?? [];
    const specifier = textOf(argument);
    if (kind && specifier !== undefined) found.push({ specifier, kind, start: argument!.start });
    for (const child of Object.values(node)) if (child && typeof child === 'object') waiting.push(child);
  }
  return found.sort((a, b) => a.start - b.start).map(({ specifier, kind }) => ({ specifier, kind }));
}
