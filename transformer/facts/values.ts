import type { Node, Span } from 'oxc-parser';

/** What is known of a value that a module builds for itself. */
export interface Value {
  /** Operators cannot throw on a `primitive` or run code, so a bigint is not one. */
  readonly kind: 'primitive' | 'object' | 'array' | 'function' | 'class' | 'other';
  /** Own data properties that it is sure to have. */
  readonly members?: Map<string, Value>;
  /** The value may have properties besides `members`. */
  readonly open?: boolean;
  /** The value has a getter or a setter, of its own or inherited. */
  readonly accessors?: boolean;
  /** The `exports` of compiled CommonJS, to which the module may assign. */
  readonly isExports?: boolean;
}

export const PRIMITIVE: Value = { kind: 'primitive' };
export const OTHER: Value = { kind: 'other' };

/** Thrown at the first effect, which ends the search. An effect is no Error, as nobody needs its stack. */
export class Effect {
  readonly offset: number;

  constructor(
    node: Span,
    readonly reason: string,
  ) {
    this.offset = node.start;
  }
}

const CONSTANT_GLOBALS = new Set(['undefined', 'NaN', 'Infinity']);

export class Scope {
  readonly bindings = new Map<string, Value | 'imported' | 'uninitialised'>();
  readonly types = new Set<string>();

  /** `evaluateStatements` is here for the static blocks of classes, which expressions may hold. */
  constructor(
    private readonly parent?: Scope,
    readonly evaluateStatements: (statements: Node[], scope: Scope) => unknown = parent!.evaluateStatements,
  ) {}

  read(identifier: Span & { name: string }): Value {
    const { name } = identifier;
    const binding = this.bindings.get(name);
    if (binding === 'imported') throw new Effect(identifier, `reads the import '${name}'`);
    if (binding === 'uninitialised') throw new Effect(identifier, `reads '${name}' before it is initialised`);
    if (binding) return binding;
    if (this.parent) return this.parent.read(identifier);
    if (CONSTANT_GLOBALS.has(name)) return PRIMITIVE;
    throw new Effect(identifier, `reads the global '${name}'`);
  }
}
