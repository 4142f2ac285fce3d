// The scopes inside the file that is being compiled, which are made only around the places that ask.
import type { Node, Program, TSTypeParameterDeclaration } from 'oxc-parser';
import { boundNames, entityName, isFunction } from '../syntax/nodes';
import { pushChildren } from '../syntax/walk';
import { bindFile, bindStatements, variable } from './bind';
import type { Located, Scope } from './scope';

/** Without `given`, each parameter stands for its constraint. */
export function withTypeParameters(
  outer: Scope,
  parameters: TSTypeParameterDeclaration | null | undefined,
  given?: Located[],
): Scope {
  const scope = outer.child();
  parameters?.params.forEach(({ name, constraint, default: fallback }, index) => {
    const node = given ? fallback : constraint;
    const type = given?.[index] ?? (node ? { node, scope } : undefined);
    scope.locals.add(name.name, { kind: 'type parameter', type, isBound: given !== undefined });
  });
  return scope;
}

function statementsOf(node: Node): Node[] | undefined {
  if (node.type === 'BlockStatement' || node.type === 'StaticBlock') return node.body;
  if (node.type === 'SwitchStatement') return node.cases.flatMap(({ consequent }) => consequent);
  if (node.type === 'ForStatement') return node.init ? [node.init] : undefined;
  return node.type === 'ForInStatement' || node.type === 'ForOfStatement' ? [node.left] : undefined;
}

/** The body that binding made for an enum or a namespace. */
function bodyOf(node: Node, path: string[], outer: Scope): Scope {
  let scope = outer;
  for (const name of path) {
    const own = scope.locals
      .get(name)
      ?.find((declaration) => 'body' in declaration && declaration.node === node);
    if (own && 'body' in own) scope = own.body;
  }
  return scope;
}

function scopeInside(node: Node, outer: Scope): Scope {
  if (node.type === 'TSEnumDeclaration' || node.type === 'TSModuleDeclaration')
    return bodyOf(node, entityName(node.id) ?? [], outer);
  const statements = statementsOf(node);
  const patterns =
    isFunction(node) && 'params' in node ? node.params : node.type === 'CatchClause' ? [node.param] : [];
  const typeParameters = 'typeParameters' in node ? node.typeParameters : undefined;
  if (!statements && patterns.length === 0 && !typeParameters) return outer;

  const scope = withTypeParameters(outer, typeParameters);
  bindStatements(statements ?? [], scope);
  for (const pattern of patterns as (Node | null)[]) {
    const names = boundNames(pattern?.type === 'TSParameterProperty' ? pattern.parameter : pattern);
    for (const name of names) scope.locals.add(name, variable(scope, pattern!));
  }
  return scope;
}

export class FileScopes {
  readonly top: Scope;
  private readonly inner = new Map<Node, Scope>();

  constructor(
    private readonly program: Program,
    file: string,
  ) {
    this.top = bindFile(program, file);
  }

  /** The innermost scope at an offset. */
  at(offset: number): Scope {
    let scope = this.top;
    for (let node: Node | undefined = this.program; node;) {
      if (!this.inner.has(node)) this.inner.set(node, scopeInside(node, scope));
      scope = this.inner.get(node)!;
      const children: Node[] = [];
      pushChildren(node, children);
      node = children.find(({ start, end }) => start <= offset && offset < end);
    }
    return scope;
  }
}
