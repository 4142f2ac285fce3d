const CLASSES = [
  'Array',
  'Error',
  'AggregateError',
  'EvalError',
  'RangeError',
  'ReferenceError',
  'SyntaxError',
  'TypeError',
  'URIError',
] as const;

const ordinary = Function.prototype[Symbol.hasInstance];

/** Node makes its errors and arrays outside the sandbox, from classes that the test cannot name. */
export function acceptNodeValues(sandbox: typeof globalThis): void {
  for (const name of CLASSES) {
    const [inside, outside] = [sandbox[name], globalThis[name]];
    Object.defineProperty(inside, Symbol.hasInstance, {
      configurable: true,
      writable: true,
      value(this: unknown, value: unknown): boolean {
        // Subclasses inherit this method, and must not accept every error.
        return ordinary.call(this, value) || (this === inside && ordinary.call(outside, value));
      },
    });
  }
}
