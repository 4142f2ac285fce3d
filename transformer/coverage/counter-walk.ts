// Which nodes are counted, where, and in what order mirrors istanbul-lib-instrument:
// https://github.com/istanbuljs/istanbuljs/blob/main/packages/istanbul-lib-instrument/src/visitor.js
import type { MagicString } from 'magic-string';
import type * as ast from 'oxc-parser';
import { walk } from '../syntax/walk';
import type { CoverageMaps } from './coverage-maps';
import type { Hint, IgnoreHints } from './ignore-hints';
import { Insertions } from './insertions';
import {
  heedsHint,
  isAnonymousFunction,
  isCountedMethod,
  isFunctionOrClass,
  withoutParentheses,
} from './syntax';

export class CounterWalk {
  private readonly insert: Insertions;

  constructor(
    edits: MagicString,
    private readonly maps: CoverageMaps,
    private readonly hints: IgnoreHints,
    private readonly unusedName: string,
  ) {
    this.insert = new Insertions(edits);
  }

  program(program: ast.Program): void {
    this.list(program.body);
  }

  private list(statements: ast.Node[]): void {
    for (const statement of statements) {
      // With no counter to part them, it could continue a line that now ends in a parenthesis of ours.
      if (statement.type === 'ExpressionStatement' && this.hints.peek(statement) === 'next') {
        if (typeof statement.directive !== 'string') this.insert.before(statement.start, ';');
      }
      this.visit(statement);
    }
  }

  /** `anchor` is where a statement can go ahead of this node: before its `export`, its label or its `for`. */
  private visit(root: ast.Node, anchor = root.start): void {
    walk(root, (node) => this.enter(node, node === root ? anchor : node.start));
  }

  /** Counts the node, and says whether its children have yet to be visited. */
  private enter(node: ast.Node, anchor: number): boolean {
    const hint = this.hints.take(node);
    if (hint === 'next' && heedsHint(withoutParentheses(node))) return false;

    switch (node.type) {
      case 'Literal':
      case 'ImportDeclaration':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        return false;
      case 'BlockStatement':
      case 'StaticBlock':
      case 'TSModuleBlock':
        this.list(node.body);
        return false;
      case 'ExportNamedDeclaration':
        if (node.declaration) this.visit(node.declaration, anchor);
        return false;
      case 'ClassDeclaration':
        if (node.declare) return false;
        if (node.superClass) this.hints.take(node.superClass);
        break;
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
        if (node.declare) return false;
        break;
      case 'VariableDeclaration':
        if (!node.declare) for (const declarator of node.declarations) this.visit(declarator, anchor);
        return false;
      case 'VariableDeclarator':
        this.declarator(node, anchor);
        break;
      case 'ExpressionStatement':
        if (typeof node.directive === 'string') return false;
        this.statement(node, anchor);
        break;
      case 'BreakStatement':
      case 'ContinueStatement':
      case 'DebuggerStatement':
      case 'ReturnStatement':
      case 'ThrowStatement':
      case 'TryStatement':
        this.statement(node, anchor);
        break;
      case 'LabeledStatement':
        this.statement(node, anchor);
        this.visit(node.body, anchor);
        return false;
      case 'ForStatement':
        this.statement(node, anchor);
        this.insert.inBody(node.body);
        if (node.init) this.visit(node.init, anchor);
        this.each([node.test, node.update, node.body]);
        return false;
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'WithStatement':
        this.statement(node, anchor);
        this.insert.inBody(node.body);
        break;
      case 'IfStatement':
        this.statement(node, anchor);
        this.ifBranches(node, hint);
        return false;
      case 'SwitchStatement':
        this.statement(node, anchor);
        this.switchBranches(node);
        return false;
      case 'ConditionalExpression':
        this.ternaryBranches(node);
        break;
      case 'LogicalExpression':
        this.logicalBranches(node);
        return false;
      case 'AssignmentPattern':
        this.defaultValue(node);
        break;
      case 'PropertyDefinition':
        this.field(node);
        break;
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        this.function(node);
        return false;
      case 'Property':
      case 'MethodDefinition':
        if (node.type === 'Property' && !isCountedMethod(node)) break;
        this.method(node);
        return false;
    }
    return true;
  }

  private each(nodes: (ast.Node | null)[]): void {
    for (const node of nodes) if (node) this.visit(node);
  }

  private statement(node: ast.Node, anchor: number): void {
    this.insert.before(anchor, `${this.maps.statement(node)};`);
  }

  private declarator({ init }: ast.VariableDeclarator, anchor: number): void {
    if (!init) return;
    const value = withoutParentheses(init);
    // Istanbul loses a hint on any value that it wraps, here and in fields, defaults and `extends`.
    if (!isFunctionOrClass(value)) this.hints.take(init);
    if (isFunctionOrClass(value) || isAnonymousFunction(value)) this.statement(value, anchor);
    else this.insert.inExpression(init, this.maps.statement(value));
  }

  private field(field: ast.PropertyDefinition): void {
    if (!field.value) return;
    this.hints.take(field.value);
    this.insert.endField(field);
    const counter = this.maps.statement(withoutParentheses(field.value));
    if (!isAnonymousFunction(field.value)) return this.insert.inExpression(field.value, counter);
    // The function's name may come from a computed key, so it is left alone and a private field counts.
    const name = `#${this.unusedName}${field.start}`;
    this.insert.before(field.start, `${field.static ? 'static ' : ''}${name} = ${counter}; `);
  }

  private defaultValue(node: ast.AssignmentPattern | ast.AssignmentTargetWithDefault): void {
    const { left, right } = node;
    this.hints.take(right);
    const counter = this.maps.arm(this.maps.branch('default-arg', node), withoutParentheses(right));
    if (left.type === 'Identifier' && isAnonymousFunction(right)) {
      this.insert.inAnonymousFunction(right, counter, left.name);
    } else {
      this.insert.inExpression(right, counter);
    }
  }

  private function({ id, start, params, body }: ast.Function | ast.ArrowFunctionExpression): void {
    if (!body) return;
    const name = id as ast.BindingIdentifier | null;
    const bare = withoutParentheses(body);
    const counter = this.maps.function(name?.name, name ?? { start, end: start + 1 }, bare);
    if (body.type === 'BlockStatement') this.insert.inBlock(body, counter);
    this.each(params);
    if (body.type !== 'BlockStatement') {
      this.insert.inExpression(body, `${counter}, ${this.maps.statement(bare)}`);
    }
    this.visit(body);
  }

  private method(node: Extract<ast.Node, { type: 'Property' }> | ast.MethodDefinition): void {
    const { params, body } = node.value as ast.Function;
    if (!body) return;
    if (isCountedMethod(node)) {
      const declaration = { start: node.start, end: node.start + 1 };
      this.insert.inBlock(body, this.maps.function(undefined, declaration, body));
    }
    if (node.type === 'MethodDefinition') this.each(node.decorators);
    this.each([node.key, ...params, body]);
  }

  private ifBranches(node: ast.IfStatement, hint: Hint | undefined): void {
    const { test, consequent, alternate } = node;
    const branch = this.maps.branch('if', node);
    const whenTrue = hint === 'if' ? undefined : this.maps.arm(branch, node);
    const whenFalse = hint === 'else' ? undefined : this.maps.arm(branch, alternate ?? undefined);
    if (alternate) this.insert.inBody(alternate, whenFalse);
    else if (whenFalse) this.insert.after(consequent.end, ` else {${whenFalse}}`);
    this.insert.inBody(consequent, whenTrue);
    this.each([test, whenTrue ? consequent : null, whenFalse ? alternate : null]);
  }

  private switchBranches(node: ast.SwitchStatement): void {
    const branch = this.maps.branch('switch', node);
    this.visit(node.discriminant);
    for (const clause of node.cases) {
      if (this.hints.take(clause) === 'next') continue;
      this.insert.after(clause.consequent[0]?.start ?? clause.end, `${this.maps.arm(branch, clause)};`);
      if (clause.test) this.visit(clause.test);
      this.list(clause.consequent);
    }
  }

  private ternaryBranches(node: ast.ConditionalExpression): void {
    const branch = this.maps.branch('cond-expr', node);
    this.arm(branch, node.consequent);
    this.arm(branch, node.alternate);
  }

  private logicalBranches(node: ast.LogicalExpression): void {
    const branch = this.maps.branch('binary-expr', node);
    const operands: ast.Node[] = [];
    const pending: ast.Node[] = [node.right, node.left];
    for (let operand = pending.pop(); operand; operand = pending.pop()) {
      const bare = withoutParentheses(operand);
      if (bare.type !== 'LogicalExpression') operands.push(operand);
      else if (this.hints.take(operand) !== 'next') pending.push(bare.right, bare.left);
    }
    for (const operand of operands) this.arm(branch, operand);
    this.each(operands);
  }

  private arm(branch: number, node: ast.Node): void {
    if (this.hints.peek(node) === 'next') return;
    this.insert.inExpression(node, this.maps.arm(branch, withoutParentheses(node)));
  }
}
