// One walk over a file's values, which finds what the later steps need to know.
import type {
  ForInStatement,
  ForOfStatement,
  ImportExpression,
  MemberExpression,
  Node,
  Program,
  VariableDeclarator,
} from 'oxc-parser';
import { isTypeOnly, rootOfName, unwrap } from './nodes';
import { pushChildren } from './walk';

type Identifier = Extract<Node, { type: 'Identifier' }>;

/** A use of a top-level or global name. `assign` is the whole left side of an assignment. */
export interface Reference {
  name: string;
  start: number;
  end: number;
  use: 'read' | 'call' | 'assign' | 'write';
  isShorthand: boolean;
}

export interface Scan {
  /** Of the watched names only. */
  references: Reference[];
  /** Every value that the top level declares, imports aside. */
  declared: Set<string>;
  /** The declarators that initialise top-level variables, `var` in blocks included. */
  declarators: VariableDeclarator[];
  /** The `for…in` and `for…of` loops that declare top-level variables. */
  varLoops: (ForInStatement | ForOfStatement)[];
  /** The statements of the file and of each block and `case`. */
  statementLists: Node[][];
  /** Each `a.b` that is neither called nor assigned to. */
  memberReads: MemberExpression[];
  dynamicImports: ImportExpression[];
  importMetas: Node[];
  topLevelAwait: Node | undefined;
  /** A regular expression that the engine refuses. The parser lets it through, with no value. */
  badPattern: Node | undefined;
  /** Classes, enums, namespaces, JSX and `using`: whatever may have to be lowered. */
  notable: Node[];
}

class Scope {
  names: Set<string> | undefined;
  /** Where a `var` in this scope belongs. */
  readonly vars: Scope;

  constructor(
    readonly parent: Scope | undefined,
    holdsVars: boolean,
  ) {
    this.vars = holdsVars || !parent ? this : parent.vars;
  }
}

class Scanner {
  private readonly top = new Scope(undefined, true);
  private readonly nodes: Node[] = [];
  private readonly scopes: Scope[] = [];
  /** A name may be declared below its use, so these are resolved after the walk. */
  private readonly uses: [Reference, Scope][] = [];
  private readonly found: Scan = {
    references: [],
    declared: (this.top.names = new Set()),
    declarators: [],
    varLoops: [],
    statementLists: [],
    memberReads: [],
    dynamicImports: [],
    importMetas: [],
    topLevelAwait: undefined,
    badPattern: undefined,
    notable: [],
  };

  constructor(private readonly watched: ReadonlySet<string>) {}

  run(program: Program): Scan {
    this.statements(program.body, this.top);
    for (let node; (node = this.nodes.pop());) this.visit(node, this.scopes.pop()!);
    for (const [reference, from] of this.uses) {
      let scope = from;
      while (scope.parent && !scope.names?.has(reference.name)) scope = scope.parent;
      if (scope === this.top) this.found.references.push(reference);
    }
    return this.found;
  }

  private push(node: Node | null | undefined, scope: Scope): void {
    if (!node) return;
    this.nodes.push(node);
    this.scopes.push(scope);
  }

  private pushAll(nodes: readonly Node[] | undefined, scope: Scope): void {
    if (nodes) for (let index = nodes.length - 1; index >= 0; index--) this.push(nodes[index], scope);
  }

  private children(node: Node, scope: Scope): void {
    pushChildren(node, this.nodes);
    while (this.scopes.length < this.nodes.length) this.scopes.push(scope);
  }

  private statements(list: Node[], scope: Scope): void {
    this.found.statementLists.push(list);
    this.pushAll(list, scope);
  }

  private declare(name: string, scope: Scope): void {
    if (scope === this.top || this.watched.has(name)) (scope.names ??= new Set()).add(name);
  }

  private refer(
    node: Pick<Identifier, 'name' | 'start' | 'end'>,
    scope: Scope,
    use: Reference['use'],
    isShorthand = false,
  ): void {
    const { name, start, end } = node;
    if (this.watched.has(name)) this.uses.push([{ name, start, end, use, isShorthand }, scope]);
  }

  private awaits(node: Node, scope: Scope): void {
    if (scope.vars === this.top) this.found.topLevelAwait ??= node;
  }

  /** A pattern that declares its names in `home`, or assigns to them if there is none. */
  private pattern(outer: Node | null, scope: Scope, home: Scope | undefined, isShorthand = false): void {
    if (!outer) return;
    const node = unwrap(outer);
    if ('decorators' in node) this.pushAll(node.decorators, scope.parent ?? scope);
    switch (node.type) {
      case 'Identifier':
        return home ? this.declare(node.name, home) : this.refer(node, scope, 'write', isShorthand);
      case 'ObjectPattern':
        for (const part of node.properties) this.pattern(part, scope, home);
        return;
      case 'ArrayPattern':
        for (const element of node.elements) this.pattern(element, scope, home);
        return;
      case 'Property':
        if (node.computed) this.push(node.key, scope);
        return this.pattern(node.value, scope, home, node.shorthand);
      case 'AssignmentPattern':
        this.push(node.right, scope);
        return this.pattern(node.left, scope, home, isShorthand);
      case 'RestElement':
        return this.pattern(node.argument, scope, home);
      case 'TSParameterProperty':
        return this.pattern(node.parameter, scope, home);
      case 'MemberExpression':
        return this.member(node, scope);
      default:
        return this.push(node, scope);
    }
  }

  private callee(outer: Node, scope: Scope): void {
    const node = unwrap(outer);
    if (node.type === 'Identifier') this.refer(node, scope, 'call');
    else if (node.type === 'MemberExpression') this.member(node, scope);
    else this.push(node, scope);
  }

  private member(node: MemberExpression, scope: Scope): void {
    if (node.computed) this.push(node.property, scope);
    this.push(node.object, scope);
  }

  private visit(node: Node, scope: Scope): void {
    if (isTypeOnly(node)) return;
    switch (node.type) {
      case 'Identifier':
        return this.refer(node, scope, 'read');
      case 'Literal':
        if ('regex' in node && !node.value) this.found.badPattern ??= node;
        return;
      case 'ImportDeclaration':
      case 'ExportAllDeclaration':
      case 'BreakStatement':
      case 'ContinueStatement':
        return;
      case 'MemberExpression':
        this.found.memberReads.push(node);
        return this.member(node, scope);
      case 'CallExpression':
        this.pushAll(node.arguments, scope);
        return this.callee(node.callee, scope);
      case 'TaggedTemplateExpression':
        this.push(node.quasi, scope);
        return this.callee(node.tag, scope);
      case 'Property':
        if (node.shorthand) return this.refer(node.value as Identifier, scope, 'read', true);
        this.push(node.value, scope);
        return this.push(node.computed ? node.key : null, scope);
      case 'AssignmentExpression':
        this.push(node.right, scope);
        if (node.left.type === 'Identifier') return this.refer(node.left, scope, 'assign');
        return this.pattern(node.left, scope, undefined);
      case 'UpdateExpression':
        return this.pattern(node.argument, scope, undefined);
      case 'VariableDeclaration': {
        const home = node.kind === 'var' ? scope.vars : scope;
        if (node.kind.endsWith('using')) this.found.notable.push(node);
        if (node.kind === 'await using') this.awaits(node, scope);
        for (const declarator of node.declarations) {
          if (home === this.top && declarator.init) this.found.declarators.push(declarator);
          this.push(declarator.init, scope);
          this.pattern(declarator.id, scope, home);
        }
        return;
      }
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression': {
        const inner = new Scope(scope, true);
        if (node.id) this.declare(node.id.name, node.type === 'FunctionDeclaration' ? scope : inner);
        for (const parameter of node.params) this.pattern(parameter, inner, inner);
        if (node.body?.type !== 'BlockStatement') return this.push(node.body, inner);
        return this.statements(node.body.body, new Scope(inner, true));
      }
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const inner = new Scope(scope, false);
        if (node.id) this.declare(node.id.name, inner);
        if (node.id && node.type === 'ClassDeclaration') this.declare(node.id.name, scope);
        this.found.notable.push(node);
        this.pushAll(node.body.body, inner);
        this.push(node.superClass, inner);
        return this.pushAll(node.decorators, scope);
      }
      case 'MethodDefinition':
      case 'PropertyDefinition':
      case 'TSAbstractPropertyDefinition':
      case 'AccessorProperty':
        this.push(node.value, scope);
        if (node.computed) this.push(node.key, scope);
        return this.pushAll(node.decorators, scope);
      case 'BlockStatement':
        return this.statements(node.body, new Scope(scope, false));
      case 'StaticBlock':
      case 'TSModuleBlock':
        return this.statements(node.body, new Scope(scope, true));
      case 'ForStatement':
        return this.children(node, new Scope(scope, false));
      case 'ForInStatement':
      case 'ForOfStatement': {
        const inner = new Scope(scope, false);
        if (node.type === 'ForOfStatement' && node.await) this.awaits(node, scope);
        const declaresVar = node.left.type === 'VariableDeclaration' && node.left.kind === 'var';
        if (declaresVar && scope.vars === this.top) this.found.varLoops.push(node);
        this.push(node.body, inner);
        this.push(node.right, inner);
        return this.pattern(node.left, inner, undefined);
      }
      case 'SwitchStatement':
        this.pushAll(node.cases, new Scope(scope, false));
        return this.push(node.discriminant, scope);
      case 'SwitchCase':
        this.statements(node.consequent, scope);
        return this.push(node.test, scope);
      case 'CatchClause': {
        const inner = new Scope(scope, false);
        this.pattern(node.param, inner, inner);
        return this.push(node.body, inner);
      }
      case 'LabeledStatement':
        return this.push(node.body, scope);
      case 'AwaitExpression':
        this.awaits(node, scope);
        return this.push(node.argument, scope);
      case 'ImportExpression':
        this.found.dynamicImports.push(node);
        return this.children(node, scope);
      case 'MetaProperty':
        if (node.meta.name === 'import') this.found.importMetas.push(node);
        return;
      case 'ExportNamedDeclaration':
        return this.push(node.declaration, scope);
      case 'TSImportEqualsDeclaration':
        // A top-level alias refers to its target only if the alias is used, which is known later.
        return scope === this.top ? undefined : this.push(rootOfName(node.moduleReference), scope);
      case 'TSEnumDeclaration':
        this.declare(node.id.name, scope);
        this.found.notable.push(node);
        return node.body.members.forEach(({ initializer }) => this.push(initializer, scope));
      case 'TSModuleDeclaration':
        this.pattern(rootOfName(node.id), scope, scope);
        this.found.notable.push(node);
        return this.push(node.body, scope);
      case 'JSXElement':
      case 'JSXFragment':
        this.found.notable.push(node);
        return this.children(node, scope);
      case 'JSXOpeningElement': {
        let tag: Node = node.name;
        while (tag.type === 'JSXMemberExpression') tag = tag.object;
        const isIntrinsic = tag.type !== 'JSXIdentifier' || (tag === node.name && /^[a-z]/.test(tag.name));
        if (!isIntrinsic) this.refer(tag as Node as Identifier, scope, 'read');
        return this.pushAll(node.attributes, scope);
      }
      default:
        return this.children(node, scope);
    }
  }
}

export const scan = (program: Program, watched: ReadonlySet<string>): Scan =>
  new Scanner(watched).run(program);
