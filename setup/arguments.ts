/** A short description of a value for an error message. */
function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

/** Throws unless `holds`. `name` is written as `helper: argument`. */
export function check(holds: boolean, name: string, expected: string, value: unknown): asserts holds {
  if (!holds) throw new TypeError(`${name} must be ${expected}, but it is ${describeValue(value)}.`);
}

export function checkFunction(name: string, value: unknown): void {
  check(typeof value === 'function', name, 'a function', value);
}

export function checkDuration(name: string, value: unknown): void {
  check(typeof value === 'number' && value >= 0, name, 'a non-negative number of milliseconds', value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** `instanceof` would miss a value that Node or another sandbox made. */
export function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || hasTag(value, 'Error') || hasTag(value, 'DOMException');
}

export function isRegExp(value: unknown): value is RegExp {
  return hasTag(value, 'RegExp');
}
