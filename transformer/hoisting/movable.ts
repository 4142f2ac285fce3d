// Which declarations give the same result, and change nothing else, if they run at the top of their block.
import type { CallExpression, Class, NewExpression, Node } from 'oxc-parser';
import { boundNames, declarationOf, isFunction, isTypeOnly, unwrap } from '../syntax/nodes';
import type { HoistableCalls } from './hoistable-calls';
import { mentions } from './mentions';

const CONSTANTS = new Set(['undefined', 'NaN', 'Infinity', '__dirname', '__filename']);
const BUILT_INS =
  /^(?:(?:Weak)?(?:Map|Set)|(?:Type|Range|Syntax)?Error|(?:Uint8)?Array|ArrayBuffer|Object|Promise|RegExp|String|Number|Boolean|BigInt|Symbol|Date|URL|URLSearchParams|Proxy|JSON|Buffer)$/;
const PURE_CALLS =
  /^(?:Symbol(?:\.for)?|String|Number|Boolean|BigInt|(?:Type|Range|Syntax)?Error|Promise\.(?:resolve|reject)|Object\.(?:freeze|create|assign|keys|values|entries)|JSON\.(?:parse|stringify)|Buffer\.(?:from|alloc)|Array\.of|require\.resolve)$/;

/** `counters.s[0]++`, as coverage leaves it in code that went through SWC. */
function isCounter(node: Node): boolean {
  if (node.type !== 'UpdateExpression') return false;
  let target: Node = node.argument;
  while (target.type === 'MemberExpression') target = target.object;
  if (target.type === 'CallExpression') target = target.callee;
  return target.type === 'Identifier' && /^[_$]*cov/.test(target.name);
}

/** `function (E) { E.A = 1; return E; }(E || {})`, as SWC writes an enum. */
function isLoweredEnum({ callee, arguments: given }: CallExpression | NewExpression): boolean {
  if (callee.type !== 'FunctionExpression' || callee.params.length !== 1) return false;
  return new Set([callee, ...given].flatMap((node) => [...mentions(node, 'ever')])).size === 1;
}

/** The terms of `a + b + c`, which may be too many to recurse over. */
function operandsOf(node: Node): Node[] {
  const operands = [];
  for (; node.type === 'BinaryExpression' || node.type === 'LogicalExpression'; node = node.left) {
    operands.push(node.right);
  }
  return [...operands, node];
}

/** The declarations of one block. */
export class Movable {
  private readonly declarations = new Map<string, Node>();
  /** For each movable statement, those that it needs above it. */
  private readonly needs = new Map<Node, Node[]>();
  private readonly positions = new Map<Node, number>();
  /** The position of the latest statement so far that may change a value. */
  private lastEffect = -1;

  /** `staysAbove` tells the statements that are hoisted anyway. */
  constructor(
    statements: Node[],
    private readonly calls: HoistableCalls,
    staysAbove: (statement: Node) => boolean,
  ) {
    statements.forEach((statement, position) => {
      this.positions.set(statement, position);
      if (isTypeOnly(statement)) return;
      for (const name of boundNames(declarationOf(statement))) this.declarations.set(name, statement);
    });
    statements.forEach((statement, position) => {
      const needs: Node[] = [];
      if (this.isInert(declarationOf(statement), needs)) this.needs.set(statement, needs);
      else if (statement.type !== 'ImportDeclaration' && !staysAbove(statement)) this.lastEffect = position;
    });
  }

  declarationOf(name: string): Node | undefined {
    return this.declarations.get(name);
  }

  /** Undefined if the statement cannot move. */
  needsOf(statement: Node): Node[] | undefined {
    return this.needs.get(statement);
  }

  private isInert(node: Node, needs: Node[]): boolean {
    switch (node.type) {
      case 'VariableDeclaration':
        return (
          !node.kind.endsWith('using') &&
          node.declarations.every(
            ({ id, init }) => id.type === 'Identifier' && this.isPure(init, needs, false),
          )
        );
      case 'ClassDeclaration':
        return this.isPureClass(node, needs);
      case 'ExpressionStatement':
        return isCounter(node.expression);
      case 'FunctionDeclaration':
      case 'TSEnumDeclaration':
      case 'EmptyStatement':
        return true;
      default:
        return isTypeOnly(node);
    }
  }

  private isPureClass(node: Class, needs: Node[]): boolean {
    return (
      this.isPure(node.superClass, needs, false) &&
      node.body.body.every((member) => {
        if (member.type === 'StaticBlock' || member.type === 'TSIndexSignature') return isTypeOnly(member);
        if (member.computed && !this.isPure(member.key, needs, true)) return false;
        return !member.static || this.isPure(member.value, needs, false);
      })
    );
  }

  /** `looksInside` says that the value's contents matter, and not only which value it is. */
  private isPureVariable(name: string, needs: Node[], looksInside: boolean): boolean {
    const statement = this.declarations.get(name);
    if (!statement) return CONSTANTS.has(name) || BUILT_INS.test(name);
    const node = declarationOf(statement);
    if (node.type === 'FunctionDeclaration') return true;
    if (!this.needs.has(statement)) return false;
    const isVariable = node.type === 'VariableDeclaration';
    const isPrimitive =
      isVariable && node.declarations.every(({ init }) => init && unwrap(init).type === 'Literal');
    const mayChange = isVariable && (node.kind !== 'const' || (looksInside && !isPrimitive));
    needs.push(statement);
    return !mayChange || this.positions.get(statement)! > this.lastEffect;
  }

  private builtInName(node: Node): string {
    if (node.type === 'Identifier') return this.declarations.has(node.name) ? '' : node.name;
    if (node.type !== 'MemberExpression' || node.computed || node.object.type !== 'Identifier') return '';
    return `${this.builtInName(node.object)}.${node.property.name}`;
  }

  private isPureCall(node: CallExpression | NewExpression, needs: Node[]): boolean {
    const callee = unwrap(node.callee);
    const name = this.builtInName(callee);
    const argumentsArePure = (looksInside: boolean) =>
      node.arguments.every((argument) => this.isPure(argument, needs, looksInside));
    if (node.type === 'NewExpression') {
      // A promise calls its executor, and a date with no argument reads the clock.
      const isImpure = name === 'Promise' || (name === 'Date' && node.arguments.length === 0);
      return !isImpure && BUILT_INS.test(name) && argumentsArePure(true);
    }
    if (PURE_CALLS.test(name)) return argumentsArePure(true);
    if (callee.type !== 'MemberExpression' || callee.computed) return false;
    if (this.calls.isJest(callee.object)) return callee.property.name === 'fn' && argumentsArePure(false);
    return (
      /^mock[A-Z]/.test(callee.property.name) &&
      this.isPure(callee.object, needs, true) &&
      argumentsArePure(false)
    );
  }

  private isPure(outer: Node | null, needs: Node[], looksInside: boolean): boolean {
    if (!outer) return true;
    const node = unwrap(outer);
    const all = (nodes: (Node | null)[], inside: boolean) =>
      nodes.every((part) => this.isPure(part, needs, inside));
    switch (node.type) {
      case 'Literal':
        return true;
      case 'Identifier':
        return this.isPureVariable(node.name, needs, looksInside);
      case 'ArrayExpression':
        return all(node.elements, looksInside);
      case 'ObjectExpression':
        return all(node.properties, looksInside);
      case 'Property':
        return all([node.computed ? node.key : null], true) && all([node.value], looksInside);
      case 'SpreadElement':
        return all([node.argument], true);
      case 'TemplateLiteral':
        return all(node.expressions, true);
      case 'SequenceExpression':
        return all(node.expressions, looksInside);
      case 'UnaryExpression':
        return node.operator !== 'delete' && all([node.argument], true);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return all(operandsOf(node), true);
      case 'ConditionalExpression':
        return all([node.test, node.consequent, node.alternate], true);
      case 'MemberExpression':
        return all([node.object, node.computed ? node.property : null], true);
      case 'CallExpression':
      case 'NewExpression':
        return isLoweredEnum(node) || this.isPureCall(node, needs);
      case 'ClassExpression':
        return this.isPureClass(node, needs);
      default:
        return isFunction(node) || isCounter(node);
    }
  }
}
