// The functions that compiled code calls. They are written into it, so that what they make belongs
// to the sandbox, and go at its end, where they shift nothing.
import { DYNAMIC_IMPORT, HOST } from '../contract';
import type { Interop } from '../dialect';
import type { Names } from '../syntax/text';

/** tsc copies the exports. This is a view of them, so that a spy on it reaches other importers. */
const NAMESPACE_VIEW = `const own = { default: value }, rest = Object(value);
  const owner = (key) => key === "default" || (key === "then" && !Object.hasOwn(rest, key)) ? own : rest;
  return new Proxy(own, {
    get: (_, key) => owner(key)[key],
    set: (_, key, next) => Reflect.set(owner(key), key, next),
    has: (_, key) => key in owner(key),
    ownKeys: () => [...new Set(["default", ...Reflect.ownKeys(rest)])],
    defineProperty: (_, key, found) => Reflect.defineProperty(owner(key), key, found),
    deleteProperty: (_, key) => Reflect.deleteProperty(owner(key), key),
    getOwnPropertyDescriptor(_, key) {
      const found = Reflect.getOwnPropertyDescriptor(owner(key), key);
      return found && { ...found, configurable: true };
    },
  });`;

const WITH_DEFAULT = `return Object(value) !== value ? { default: value } : new Proxy(value, {
    get: (_, key) => key === "default" ? value : value[key],
  });`;

const NEEDS_NO_INTEROP: Record<Interop, string> = {
  flag: 'value?.__esModule',
  node: `${HOST}.isEsm(value)`,
  either: 'value?.__esModule || "default" in Object(value)',
  none: 'true',
};

type Helper = 'importDefault' | 'importJson' | 'importStar' | 'markEsm' | 'reexport' | 'onDemand';

export class Helpers {
  private readonly functions = new Map<string, string>();

  constructor(
    private readonly names: Names,
    private readonly interop: Interop,
    private readonly isNative = false,
  ) {}

  private definitionOf(helper: Helper): string {
    const isReady = NEEDS_NO_INTEROP[helper === 'importJson' ? 'flag' : this.interop];
    switch (helper) {
      case 'importDefault':
      case 'importJson':
        return `(value) { return ${isReady} ? value : { default: value }; }`;
      case 'importStar':
        if (this.isNative)
          return `(value) { return ${HOST}.namespaceOf(value, () => {\n  ${NAMESPACE_VIEW}\n}); }`;
        return `(value) {\n  if (${isReady}) return value;\n  ${this.interop === 'either' ? WITH_DEFAULT : NAMESPACE_VIEW}\n}`;
      case 'markEsm':
        return `(target) { return Object.defineProperty(target, "__esModule", { value: true, writable: true, configurable: true }); }`;
      case 'reexport':
        // Spies redefine the property, so it has to stay configurable.
        return `(target, name, get) {
  const set = (value) => { Object.defineProperty(target, name, { value, writable: true }); };
  Object.defineProperty(target, name, { get, set, enumerable: true, configurable: true });
}`;
      case 'onDemand':
        return `(load) { return new Proxy({}, { get: (_, key) => load()[key] }); }`;
    }
  }

  /** Includes a helper, and gives its name. */
  use(helper: Helper): string {
    const name = this.names.fixed(helper);
    if (!this.functions.has(name)) this.functions.set(name, this.definitionOf(helper));
    return name;
  }

  /** Includes the function that stands for `import()`, and gives its name, which is as long as the keyword. */
  useDynamicImport(text: string): string {
    let name = DYNAMIC_IMPORT;
    for (let count = 0; text.includes(name); count++) name = `$i${count.toString(36).padStart(4, '0')}`;
    this.functions.set(
      name,
      `(specifier, options) { return ${HOST}.dynamicImport(specifier, ${this.use('importStar')}, options); }`,
    );
    return name;
  }

  toString(): string {
    return [...this.functions].map(([name, rest]) => `\nfunction ${name}${rest}`).join('');
  }
}
