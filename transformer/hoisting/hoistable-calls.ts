// Recognises the calls that have to run before a file's imports.
import type { Node, Program } from 'oxc-parser';
import type { Request } from '../module-syntax/statements';
import type { Scan } from '../syntax/scan';
import { NAMESPACE, WHOLE } from '../module-syntax/statements';
import { boundNames, declarationOf, unwrap } from '../syntax/nodes';

const GLOBALS = '@jest/globals';
const OURS = 'jest-slipstream';
const JEST_METHODS = new Set(['mock', 'unmock', 'deepUnmock', 'enableAutomock', 'disableAutomock']);
const OUR_HELPERS = new Set(
  ['interceptImport', 'createMock', 'virtualModule', 'cachedMock'].map((name) => `${OURS}.${name}`),
);
const JEST = `${GLOBALS}.jest`;

export const MAY_HOIST = /\b(?:mock|unmock|deepUnmock|(?:en|dis)ableAutomock)\b|jest-slipstream/;

/** What an expression is, as a module's name and the properties read from it: `@jest/globals.jest`. */
function pathOf(
  outer: Node,
  pathOfVariable: (node: Node & { name: string }) => string | undefined,
): string | undefined {
  let node = unwrap(outer);
  let properties = '';
  for (; node.type === 'MemberExpression'; node = unwrap(node.object)) {
    if (node.computed) return undefined;
    properties = `.${node.property.name}${properties}`;
  }
  const root = node.type === 'Identifier' ? pathOfVariable(node) : requiredModule(node);
  return root && root + properties;
}

function requiredModule(node: Node): string | undefined {
  // A counter may come first.
  if (node.type === 'SequenceExpression') return pathOf(node.expressions.at(-1)!, () => undefined);
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return undefined;
  const [specifier] = node.arguments;
  if (node.callee.name !== 'require' || specifier?.type !== 'Literal') return undefined;
  return specifier.value === GLOBALS || specifier.value === OURS ? specifier.value : undefined;
}

/** The variables that a statement fills from `require` of Jest's globals or of our helpers, with their paths. */
function requiredBy(statement: Node): [string, string][] {
  if (statement.type !== 'VariableDeclaration') return [];
  return statement.declarations.flatMap(({ id, init }): [string, string][] => {
    const path = init && pathOf(init, () => undefined);
    if (!path) return [];
    if (id.type !== 'ObjectPattern') return boundNames(id).map((name) => [name, path]);
    return id.properties.flatMap((part): [string, string][] =>
      part.type === 'Property' && part.key.type === 'Identifier' && part.value.type === 'Identifier'
        ? [[part.value.name, `${path}.${part.key.name}`]]
        : [],
    );
  });
}

export const requiredHoistingNames = (program: Program): string[] =>
  program.body.flatMap(requiredBy).map(([name]) => name);

export class HoistableCalls {
  /** The statements that bring in Jest's globals and our helpers. */
  readonly providers = new Set<Node>();
  private readonly paths = new Map<string, string>();
  /** The offsets of the names that no inner scope shadows. */
  private readonly unshadowed: Set<number>;

  constructor(program: Program, { requests, scan }: { requests: Request[]; scan: Scan }) {
    this.unshadowed = new Set(scan.references.map(({ start }) => start));
    if (!scan.declared.has('jest')) this.paths.set('jest', JEST);
    for (const { statement, specifier, form, bindings } of requests) {
      if (form !== 'import') continue;
      if (specifier === GLOBALS || specifier === OURS) this.providers.add(statement);
      for (const { imported, name } of bindings) {
        const isModule = imported === NAMESPACE || imported === WHOLE || imported === 'default';
        if (!this.providers.has(statement)) this.paths.delete(name);
        else this.paths.set(name, isModule ? specifier : `${specifier}.${imported}`);
      }
    }
    for (const statement of program.body) {
      for (const [name, path] of requiredBy(statement)) {
        this.paths.set(name, path);
        this.providers.add(statement);
      }
    }
  }

  private pathOf(node: Node): string | undefined {
    return pathOf(node, ({ name, start }) => (this.unshadowed.has(start) ? this.paths.get(name) : undefined));
  }

  /** Whether a provider, or Jest itself, defines the name. */
  provides(name: string): boolean {
    return this.paths.has(name);
  }

  isJest(node: Node): boolean {
    return this.pathOf(node) === JEST;
  }

  /** `jest.mock(…).unmock(…)` */
  private isJestChain(expression: Node): boolean {
    for (let node = unwrap(expression); node.type === 'CallExpression';) {
      const callee = unwrap(node.callee);
      if (callee.type !== 'MemberExpression' || callee.computed) return false;
      if (!JEST_METHODS.has(callee.property.name)) return false;
      if (this.isJest(callee.object)) return true;
      node = unwrap(callee.object);
    }
    return false;
  }

  /** `createMock(…)`, and whatever is read from or called on its result. */
  private startsWithHelper(expression: Node): boolean {
    for (let node = unwrap(expression); ;) {
      if (node.type === 'SequenceExpression') node = unwrap(node.expressions.at(-1)!);
      else if (node.type === 'MemberExpression') node = unwrap(node.object);
      else if (node.type !== 'CallExpression') return false;
      else if (OUR_HELPERS.has(this.pathOf(node.callee) ?? '')) return true;
      else node = unwrap(node.callee);
    }
  }

  isHoistable(statement: Node): boolean {
    const node = declarationOf(statement);
    if (node.type === 'ExpressionStatement') {
      return this.isJestChain(node.expression) || this.startsWithHelper(node.expression);
    }
    return (
      node.type === 'VariableDeclaration' &&
      node.declarations.every(({ init }) => init && this.startsWithHelper(init))
    );
  }
}
