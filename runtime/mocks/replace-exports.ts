interface Mocker {
  replaceProperty(object: unknown, key: PropertyKey, value: unknown): unknown;
}

/** Shows accessors as the plain properties that they stand for. Writes go through to their setters. */
function asPlainProperties(exports: object): object {
  return new Proxy(exports, {
    getOwnPropertyDescriptor: (_, key) => ({
      configurable: true,
      enumerable: true,
      writable: true,
      value: Reflect.get(exports, key),
    }),
    set: (_, key, value) => Reflect.set(exports, key, value),
  });
}

/** A re-export is an accessor, so that it stays live, and `jest.replaceProperty` refuses accessors. */
export function allowReplacingExports(mocker: Mocker): void {
  const replaceProperty = mocker.replaceProperty.bind(mocker);
  const facades = new WeakMap<object, object>();
  mocker.replaceProperty = (object, key, value) => {
    const exports = object as { __esModule?: boolean } | null | undefined;
    const descriptor = exports?.__esModule ? Object.getOwnPropertyDescriptor(exports, key) : undefined;
    if (!exports || !descriptor?.set || !descriptor.configurable) return replaceProperty(object, key, value);
    if (!facades.has(exports)) facades.set(exports, asPlainProperties(exports));
    return replaceProperty(facades.get(exports), key, value);
  };
}
