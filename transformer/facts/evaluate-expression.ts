import type * as ast from 'oxc-parser';
import { assertAssignable, evaluateClass } from './evaluate-class';
import { Effect, OTHER, PRIMITIVE, type Scope, type Value } from './values';

const REASONS: Partial<Record<ast.Node['type'], string>> = {
  AwaitExpression: 'awaits',
  CallExpression: 'calls a function',
  ImportExpression: 'calls import()',
  JSXElement: 'creates a JSX element',
  JSXFragment: 'creates a JSX element',
  MetaProperty: 'reads import.meta',
  NewExpression: 'calls a constructor',
  TaggedTemplateExpression: 'calls a template tag',
  ThisExpression: "reads 'this'",
  UpdateExpression: 'assigns to something',
};

export function evaluatePrimitive(node: ast.Node, scope: Scope): Value {
  if (evaluate(node, scope).kind === 'primitive') return PRIMITIVE;
  throw new Effect(node, 'converts a value, which may run code or throw');
}

/** The name of a property, when the text settles it. */
export function evaluateKey(key: ast.Node, computed: boolean, scope: Scope): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  if (!computed && key.type === 'Identifier') return key.name;
  if (!computed && key.type === 'PrivateIdentifier') return `#${key.name}`;
  evaluatePrimitive(key, scope);
  return undefined;
}

export function readMember(object: Value, name: string | undefined, node: ast.Span): Value {
  const member = name === undefined ? undefined : object.members?.get(name);
  if (member) return member;
  throw new Effect(node, 'reads a property, which may run a getter');
}

function evaluateObject(node: ast.ObjectExpression, scope: Scope): Value {
  const members = new Map<string, Value>();
  let open = false;
  let accessors = false;
  const forgetMembers = (): void => {
    members.clear();
    open = true;
  };
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      const spread = evaluate(property.argument, scope);
      if (spread.kind !== 'object' || spread.accessors) {
        throw new Effect(property, 'spreads a value, which may run a getter');
      }
      if (spread.open) forgetMembers();
      for (const [name, member] of spread.members!) members.set(name, member);
      continue;
    }
    const name = evaluateKey(property.key, property.computed, scope);
    const value = evaluate(property.value, scope);
    accessors ||= property.kind !== 'init';
    if (name === undefined || name === '__proto__') forgetMembers();
    else if (property.kind === 'init') members.set(name, value);
    else members.delete(name);
  }
  return { kind: 'object', members, open, accessors };
}

function evaluateArray(node: ast.ArrayExpression, scope: Scope): Value {
  for (const element of node.elements) {
    if (element?.type === 'SpreadElement') {
      if (evaluate(element.argument, scope).kind !== 'array') {
        throw new Effect(element, 'spreads a value, which may run an iterator');
      }
    } else if (element) {
      evaluate(element, scope);
    }
  }
  return { kind: 'array', members: new Map([['length', PRIMITIVE]]) };
}

function evaluateUnary({ operator, argument, start, end }: ast.UnaryExpression, scope: Scope): Value {
  if (operator === 'delete') throw new Effect({ start, end }, 'deletes a property');
  if (operator === '-' && argument.type === 'Literal' && 'bigint' in argument) return OTHER;
  if (operator === '!' || operator === 'typeof' || operator === 'void') evaluate(argument, scope);
  else evaluatePrimitive(argument, scope);
  return PRIMITIVE;
}

function evaluateBinary(node: ast.BinaryExpression | ast.PrivateInExpression, scope: Scope): Value {
  const { operator, left, right } = node;
  if (operator === 'in' || operator === 'instanceof') throw new Effect(node, `uses '${operator}'`);
  const operand = operator === '===' || operator === '!==' ? evaluate : evaluatePrimitive;
  operand(left, scope);
  operand(right, scope);
  return PRIMITIVE;
}

function evaluateAssignment(node: ast.AssignmentExpression, scope: Scope): Value {
  const { operator, left, right } = node;
  if (operator === '=' && left.type === 'MemberExpression' && left.object.type === 'Identifier') {
    const target = scope.bindings.get(left.object.name);
    if (typeof target === 'object' && target.isExports) {
      const name = evaluateKey(left.property, left.computed, scope);
      const value = evaluate(right, scope);
      assertAssignable(target, name, node);
      target.members!.set(name!, value);
      return value;
    }
  }
  throw new Effect(node, 'assigns to something');
}

function either(first: Value, second: Value): Value {
  return first.kind === 'primitive' && second.kind === 'primitive' ? PRIMITIVE : OTHER;
}

/** What the expression gives. Throws an `Effect` unless it gives that, and does no more, whenever it runs. */
export function evaluate(node: ast.Node, scope: Scope): Value {
  switch (node.type) {
    case 'Literal':
      return 'regex' in node || 'bigint' in node ? OTHER : PRIMITIVE;
    case 'Identifier':
      return scope.read(node);
    case 'TemplateLiteral':
      for (const expression of node.expressions) evaluatePrimitive(expression, scope);
      return PRIMITIVE;
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return { kind: 'function' };
    case 'ClassExpression':
      return evaluateClass(node, scope, { evaluate, evaluateKey });
    case 'ObjectExpression':
      return evaluateObject(node, scope);
    case 'ArrayExpression':
      return evaluateArray(node, scope);
    case 'UnaryExpression':
      return evaluateUnary(node, scope);
    case 'BinaryExpression':
      return evaluateBinary(node, scope);
    case 'AssignmentExpression':
      return evaluateAssignment(node, scope);
    case 'LogicalExpression':
      return either(evaluate(node.left, scope), evaluate(node.right, scope));
    case 'ConditionalExpression':
      evaluate(node.test, scope);
      return either(evaluate(node.consequent, scope), evaluate(node.alternate, scope));
    case 'SequenceExpression':
      return node.expressions.map((expression) => evaluate(expression, scope)).at(-1)!;
    case 'MemberExpression':
      return readMember(evaluate(node.object, scope), evaluateKey(node.property, node.computed, scope), node);
    case 'ChainExpression':
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSInstantiationExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return evaluate(node.expression, scope);
    default:
      throw new Effect(node, REASONS[node.type] ?? 'runs code');
  }
}
