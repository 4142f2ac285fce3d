// Jest's global object sends every look-up through an interceptor and a Proxy, which is slow. Ours is an
// ordinary one, and copies the leniency that those two give Jest's in strict mode:
// - an assignment to an undeclared name makes a global;
// - an assignment to a getter that has no setter does nothing;
// - deleting a property that is not configurable does nothing.
import { types } from 'node:util';
import vm from 'node:vm';

type Sandbox = typeof globalThis;

const { defineProperty, getOwnPropertyDescriptor } = Reflect;
const ignoreAssignment = (): void => {};

/** Has `owner[name]` behave otherwise when its first argument is the global object. */
function onGlobal<Args extends unknown[]>(
  sandbox: Sandbox,
  owner: object,
  name: string,
  instead: (...args: Args) => unknown,
): void {
  const apply = (real: () => unknown, self: unknown, args: unknown[]): unknown =>
    args[0] === sandbox ? instead(...(args.slice(1) as Args)) : Reflect.apply(real, self, args);
  Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply }));
}

function makeLenient(sandbox: Sandbox): void {
  const { defineProperty: defineOrThrow, getOwnPropertyDescriptor: describe } = sandbox.Object;
  const { getOwnPropertyDescriptors: describeAll } = sandbox.Object;
  // Properties that are not configurable live here. The global has a copy, which `delete` may take away.
  const permanent: object = Object.create(Object.getPrototypeOf(sandbox));
  // V8 hands an assignment to an undeclared name to any Proxy among the global's prototypes.
  Object.setPrototypeOf(sandbox, new Proxy(permanent, {}));

  function holderOf(key: PropertyKey): object {
    if (!Object.hasOwn(permanent, key)) return sandbox;
    const copy = getOwnPropertyDescriptor(sandbox, key);
    if (copy && 'value' in copy) defineProperty(permanent, key, { value: copy.value });
    return permanent;
  }

  function descriptorOf(key: PropertyKey): PropertyDescriptor | undefined {
    const descriptor = describe(holderOf(key), key);
    if (descriptor?.set === ignoreAssignment) descriptor.set = undefined;
    return descriptor;
  }

  function define(key: PropertyKey, attributes: PropertyDescriptor): Sandbox {
    // A scratch object applies the language's rules, and throws the sandbox's own errors.
    const before = descriptorOf(key);
    const scratch = before ? defineOrThrow({}, key, before) : {};
    const after = getOwnPropertyDescriptor(defineOrThrow(scratch, key, attributes), key)!;
    if (after.get) after.set ??= ignoreAssignment;
    if (getOwnPropertyDescriptor(sandbox, key)?.configurable === false)
      return defineOrThrow(sandbox, key, attributes);
    if (!after.configurable) defineProperty(permanent, key, after);
    return defineOrThrow(sandbox, key, { ...after, configurable: true });
  }

  onGlobal(sandbox, sandbox.Object, 'defineProperty', define);
  onGlobal(sandbox, sandbox.Object, 'defineProperties', (all: PropertyDescriptorMap) => {
    for (const key of Reflect.ownKeys({ ...all })) define(key, all[key]!);
    return sandbox;
  });
  onGlobal(sandbox, sandbox.Reflect, 'defineProperty', (key: PropertyKey, attributes: PropertyDescriptor) => {
    try {
      return Boolean(define(key, attributes));
    } catch {
      return false;
    }
  });
  onGlobal(sandbox, sandbox.Object, 'getOwnPropertyDescriptor', descriptorOf);
  onGlobal(sandbox, sandbox.Reflect, 'getOwnPropertyDescriptor', descriptorOf);
  onGlobal(sandbox, sandbox.Object, 'getOwnPropertyDescriptors', () => {
    const all: PropertyDescriptorMap = describeAll(sandbox);
    for (const key of [...Reflect.ownKeys(all), ...Reflect.ownKeys(permanent)]) all[key] = descriptorOf(key)!;
    return all;
  });
}

/** Has the next context that Jest makes get a plain global object. Gives the function that undoes this. */
export function usePlainGlobal(): () => void {
  const { createContext } = vm;
  const restore = (): void => void (vm.createContext = createContext);
  vm.createContext = (contextObject, options) => {
    restore();
    // Jest 29 has no Proxy. Its global takes only a function for an undeclared name, which ours cannot copy.
    if (!types.isProxy(contextObject)) return createContext(contextObject, options);
    const context = createContext(vm.constants.DONT_CONTEXTIFY, options);
    makeLenient(context as Sandbox);
    return context;
  };
  return restore;
}
