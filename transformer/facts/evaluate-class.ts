import type * as ast from 'oxc-parser';
import { Effect, Scope, type Value } from './values';

/** A class holds expressions, which may hold classes in turn. */
interface Evaluator {
  evaluate(node: ast.Node, scope: Scope): Value;
  evaluateKey(key: ast.Node, computed: boolean, scope: Scope): string | undefined;
}

const BUILT_IN_PROPERTIES = new Set(['name', 'length', 'prototype', 'caller', 'arguments', '__proto__']);

/** Static fields and merged namespaces may be compiled to assignments, which can throw or reach a setter. */
export function assertAssignable(target: Value, name: string | undefined, node: ast.Span): void {
  if (target.accessors || name === undefined || BUILT_IN_PROPERTIES.has(name)) {
    throw new Effect(node, 'sets a static property, which may run a setter');
  }
}

function assertUndecorated(node: object): void {
  const decorator = (node as { decorators?: ast.Decorator[] }).decorators?.[0];
  if (decorator) throw new Effect(decorator, 'applies a decorator');
}

function evaluateParent({ superClass }: ast.Class, scope: Scope, { evaluate }: Evaluator): Value | undefined {
  if (!superClass) return undefined;
  const parent = evaluate(superClass, scope);
  if (parent.kind !== 'class') throw new Effect(superClass, 'extends something that may not be a class');
  return parent;
}

export function evaluateClass(node: ast.Class, outer: Scope, evaluator: Evaluator): Value {
  const { evaluate, evaluateKey } = evaluator;
  assertUndecorated(node);
  const scope = new Scope(outer);
  if (node.id) scope.bindings.set(node.id.name, 'uninitialised');
  const members = node.body.body;
  const accessors =
    evaluateParent(node, scope, evaluator)?.accessors ||
    members.some((member) => member.type === 'MethodDefinition' && member.static && member.kind !== 'method');
  const value: Value = { kind: 'class', accessors };

  // Every key is computed before the class has its name, and every static value after.
  const initialised = new Scope(outer);
  if (node.id) initialised.bindings.set(node.id.name, value);
  for (const member of members) {
    if (member.type === 'TSIndexSignature') continue;
    if (member.type === 'StaticBlock') {
      outer.evaluateStatements(member.body, new Scope(initialised));
      continue;
    }
    assertUndecorated(member);
    const name = evaluateKey(member.key, member.computed, scope);
    if ('kind' in member) {
      member.value.params.forEach(assertUndecorated);
    } else if (member.static && !member.declare) {
      if (member.value) evaluate(member.value, initialised);
      assertAssignable(value, name, member);
    }
  }
  return value;
}
