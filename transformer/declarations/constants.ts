// The values of enum members, as tsc's `createEvaluator` finds them.
import type { Node } from 'oxc-parser';
import { entityName } from '../syntax/nodes';
import type { Entities, Entity } from './entities';
import type { EnumDeclaration, Scope } from './scope';

export type Constant = string | number;

const UNARY: Record<string, (operand: number) => number> = { '+': (a) => a, '-': (a) => -a, '~': (a) => ~a };

const BINARY: Record<string, (left: number, right: number) => number> = {
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
};

/** `valueOf` gives the value of a name such as `a.b`, which starts at an offset. */
export function evaluate(
  node: Node,
  valueOf: (name: string[], offset: number) => Constant | undefined,
): Constant | undefined {
  switch (node.type) {
    case 'ParenthesizedExpression':
      return evaluate(node.expression, valueOf);
    case 'Literal':
      return typeof node.value === 'string' || typeof node.value === 'number' ? node.value : undefined;
    case 'UnaryExpression': {
      const operand = evaluate(node.argument, valueOf);
      return typeof operand === 'number' ? UNARY[node.operator]?.(operand) : undefined;
    }
    case 'BinaryExpression': {
      const [left, right] = [evaluate(node.left, valueOf), evaluate(node.right, valueOf)];
      if (typeof left === 'number' && typeof right === 'number') return BINARY[node.operator]?.(left, right);
      return node.operator === '+' && left !== undefined && right !== undefined
        ? `${left}${right}`
        : undefined;
    }
    case 'TemplateLiteral': {
      const values = node.expressions.map((expression) => evaluate(expression, valueOf));
      if (values.includes(undefined)) return undefined;
      return node.quasis.map(({ value }, index) => `${value.cooked}${values[index] ?? ''}`).join('');
    }
    default: {
      const name = entityName(node);
      return name && valueOf(name, node.start);
    }
  }
}

export class Constants {
  private readonly enums = new Map<EnumDeclaration, (Constant | undefined)[]>();
  private readonly evaluating = new Set<Node>();

  constructor(private readonly entities: Entities) {}

  /** Undefined for a member that is computed at run time. */
  membersOf(declaration: EnumDeclaration): (Constant | undefined)[] {
    let values = this.enums.get(declaration);
    if (values) return values;
    // Members refer to those above them, so the list is in use while it grows.
    this.enums.set(declaration, (values = []));
    const { node, body } = declaration;
    let next: number | undefined = 0;
    for (const { initializer } of node.body.members) {
      const counted: number | undefined = body.isAmbient && !node.const ? undefined : next;
      const value: Constant | undefined = initializer ? this.of(initializer, body) : counted;
      next = typeof value === 'number' ? value + 1 : undefined;
      values.push(value);
    }
    return values;
  }

  /** The value of an enum member, or of a `const` with no type annotation. */
  valueOf({ declarations }: Entity): Constant | undefined {
    for (const declaration of declarations) {
      if (declaration.kind === 'member') return this.membersOf(declaration.owner)[declaration.index];
      if (declaration.kind === 'variable' && declaration.isConst && !declaration.type && declaration.init)
        return this.of(declaration.init, declaration.scope);
    }
    return undefined;
  }

  private of(node: Node, scope: Scope): Constant | undefined {
    if (this.evaluating.has(node)) return undefined;
    this.evaluating.add(node);
    const value = evaluate(node, (name, offset) => {
      const entity = this.entities.lookUp(name, scope, 'value');
      if (!entity) return /^(?:Infinity|NaN)$/.test(name.join('.')) ? Number(name[0]) : undefined;
      const isBelow = entity.declarations.some(
        (other) =>
          other.kind === 'variable' &&
          other.scope === scope.parent &&
          !scope.isAmbient &&
          other.start > offset,
      );
      return isBelow ? undefined : this.valueOf(entity);
    });
    this.evaluating.delete(node);
    return value;
  }
}
