// A description of a mocked module from which any sandbox can build its own copy.
import { types } from 'node:util';
import {
  applyBehaviour,
  behaviourOf,
  doesNothing,
  isMockFunction,
  type Behaviour,
  type MockFunction,
  type Mocker,
} from './mock-functions';

export interface Realm {
  global: typeof globalThis;
  mocker: Mocker;
}

type Shape =
  | { kind: 'object' | 'bare' | 'array' | 'WeakMap' }
  | { kind: 'Map'; entries: [Part, Part][] }
  | { kind: 'Set'; members: Part[] }
  | { kind: 'Date'; time: number }
  | { kind: 'RegExp'; source: string; flags: string }
  | { kind: 'mock'; name: string; length: number; methods: string[]; behaviour: Behaviour };

interface Property {
  key: string | symbol;
  descriptor: PropertyDescriptor;
  /** Undefined for an accessor. */
  part: Part | undefined;
}

interface Copied {
  shape: Shape;
  properties: Property[];
}

type Part = Copied | { kept: unknown };

export class MockTemplate {
  /** Some mock function in the module has an implementation. */
  hasBehaviour = false;
  /** The template refers to code or instances that cannot be copied, and so keeps their sandbox alive. */
  holdsSandbox = false;
  private readonly root: Part;
  private readonly parts = new WeakMap<object, Copied>();

  constructor(exports: unknown, sandbox: Realm) {
    const jestKeys = new Set(Reflect.ownKeys(sandbox.mocker.fn()));
    jestKeys.delete('prototype');
    this.root = this.describe(exports, sandbox, jestKeys);
  }

  /** A new copy, and a look-up from each object of the original to its counterpart. */
  build(sandbox: Realm): { exports: unknown; copyOf(original: object): object | undefined } {
    const built = new Map<Part | undefined, object>();
    const exports = buildPart(this.root, sandbox, built);
    return { exports, copyOf: (original) => built.get(this.parts.get(original)) };
  }

  private describe(value: unknown, sandbox: Realm, jestKeys: Set<string | symbol>): Part {
    if (Object(value) !== value) return { kept: value };
    const object = value as object;
    const known = this.parts.get(object);
    if (known) return known;
    const shape = shapeOf(object, sandbox);
    if (!shape) {
      this.holdsSandbox = true;
      return { kept: value };
    }
    const part: Copied = { shape, properties: [] };
    this.parts.set(object, part);
    const describe = (child: unknown): Part => this.describe(child, sandbox, jestKeys);

    if (shape.kind === 'mock' && !doesNothing(shape.behaviour)) this.hasBehaviour = this.holdsSandbox = true;
    if (shape.kind === 'Set')
      for (const member of object as Set<unknown>) shape.members.push(describe(member));
    if (shape.kind === 'Map') {
      for (const [key, entry] of object as Map<unknown, unknown>)
        shape.entries.push([describe(key), describe(entry)]);
    }
    for (const key of Reflect.ownKeys(object)) {
      if (shape.kind === 'mock' && jestKeys.has(key)) continue;
      const { value: child, ...descriptor } = Object.getOwnPropertyDescriptor(object, key)!;
      const isData = 'writable' in descriptor;
      if (!isData) this.holdsSandbox = true;
      part.properties.push({ key, descriptor, part: isData ? describe(child) : undefined });
    }
    return part;
  }
}

function shapeOf(value: object, { global, mocker }: Realm): Shape | undefined {
  if (types.isProxy(value)) return undefined;
  if (isMockFunction(value)) {
    const members = Object.entries(Object.getOwnPropertyDescriptors(value.prototype ?? {}));
    const methods = members.filter(([key, member]) => key !== 'constructor' && isMockFunction(member.value));
    const behaviour = behaviourOf(value, mocker);
    return {
      kind: 'mock',
      name: value.name,
      length: value.length,
      methods: methods.map(([key]) => key),
      behaviour,
    };
  }
  switch (Object.getPrototypeOf(value)) {
    case null:
      return { kind: 'bare' };
    case Object.prototype:
    case global.Object.prototype:
      return { kind: 'object' };
    case Array.prototype:
    case global.Array.prototype:
      return { kind: 'array' };
    case global.Map.prototype:
      return { kind: 'Map', entries: [] };
    case global.Set.prototype:
      return { kind: 'Set', members: [] };
    case global.WeakMap.prototype:
      return { kind: 'WeakMap' };
    case global.Date.prototype:
      return { kind: 'Date', time: Number(value) };
    case global.RegExp.prototype:
      return { kind: 'RegExp', source: (value as RegExp).source, flags: (value as RegExp).flags };
    default:
      return undefined;
  }
}

function buildMock({ name, length, methods, behaviour }: Shape & { kind: 'mock' }, mocker: Mocker): object {
  // jest-mock gives each instance of a mocked class its own mock of the methods that this lists.
  const members = Object.fromEntries(methods.map((method) => [method, { type: 'function', name: method }]));
  const metadata = { type: 'function', name, length, members: { prototype: { type: 'object', members } } };
  const mock = mocker.generateFromMetadata(metadata as never) as MockFunction;
  applyBehaviour(mock, behaviour);
  return mock;
}

function buildShape(shape: Shape, { global, mocker }: Realm): object {
  switch (shape.kind) {
    case 'mock':
      return buildMock(shape, mocker);
    case 'bare':
      return global.Object.create(null);
    case 'object':
      return new global.Object();
    case 'array':
      return new global.Array();
    case 'Date':
      return new global.Date(shape.time);
    case 'RegExp':
      return new global.RegExp(shape.source, shape.flags);
    default:
      return Reflect.construct(global[shape.kind], []);
  }
}

function buildPart(part: Part, sandbox: Realm, built: Map<Part | undefined, object>): unknown {
  if ('kept' in part) return part.kept;
  if (built.has(part)) return built.get(part);
  const { shape, properties } = part;
  const copy = buildShape(shape, sandbox);
  built.set(part, copy);
  const build = (child: Part): unknown => buildPart(child, sandbox, built);

  if (shape.kind === 'Set') for (const member of shape.members) (copy as Set<unknown>).add(build(member));
  if (shape.kind === 'Map') {
    for (const [key, entry] of shape.entries) (copy as Map<unknown, unknown>).set(build(key), build(entry));
  }
  for (const { key, descriptor, part: child } of properties) {
    Object.defineProperty(copy, key, child ? { ...descriptor, value: build(child) } : descriptor);
  }
  return copy;
}
