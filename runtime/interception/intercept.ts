// Sees calls to a built-in's functions without changing what they do or how they look.
import path from 'node:path';
import { BUILD_DIR } from '../../config/paths';
import { isLoaderAtWork } from '../../system/real-built-ins';

type AnyFunction = (...args: unknown[]) => unknown;

/** Runs before the call. It may give a function that sees the result and gives what the caller gets. */
export type Listener = (args: unknown[], caller: () => string) => void | ((result: unknown) => unknown);

/** Node's loader, and the steps of a call that was already seen as a whole. */
const NODE_MACHINERY = /^node:internal\/(modules|fs\/(rimraf|cp))/;
/** Packages that look at the disk to load a module, or their own native code. */
const LOADING_PACKAGES = /node_modules.(jest-util|oxc-parser|unrs-resolver|@swc.core)[\\/]/;
/** V8 hands over no frames while it formats a stack, which is when source maps are loaded. */
const FORMATTING_A_STACK = 'stack trace';
const SANDBOX_CODE = [path.join(BUILD_DIR, 'setup'), path.join(BUILD_DIR, 'runtime', 'bridge')];

/** Whether a caller is part of loading modules, which the runtime reports in its own, finer way. */
export function isMachinery(caller: string): boolean {
  if (caller === FORMATTING_A_STACK || NODE_MACHINERY.test(caller) || LOADING_PACKAGES.test(caller))
    return true;
  return (
    caller.startsWith(BUILD_DIR) &&
    caller.endsWith('.js') &&
    !SANDBOX_CODE.some((folder) => caller.startsWith(folder))
  );
}

/** The file of each frame below `callee`, innermost first. A frame without one gives an empty string. */
export function callersOf(callee: (...args: never[]) => unknown, frames: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: string | NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_, sites) => sites;
  Error.stackTraceLimit = frames;
  try {
    Error.captureStackTrace(holder, callee);
    const { stack } = holder;
    return Array.isArray(stack) ? stack.map((site) => site.getFileName() ?? '') : [FORMATTING_A_STACK];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/**
 * A proxy keeps the function's name, length and properties, such as `util.promisify.custom`.
 * The proxy stays for good: taking it away could undo a spy, or be undone by one.
 */
export function intercept(owner: object, name: string, listen: Listener): void {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original !== 'function') return;

  function apply(target: AnyFunction, self: unknown, args: unknown[]): unknown {
    if (isLoaderAtWork()) return Reflect.apply(target, self, args);
    const after = listen(args, () => callersOf(apply, 1)[0] ?? '');
    const result = Reflect.apply(target, self, args);
    return after ? after(result) : result;
  }
  function construct(target: AnyFunction, args: unknown[], newTarget: AnyFunction): object {
    if (!isLoaderAtWork()) listen(args, () => callersOf(construct, 1)[0] ?? '');
    return Reflect.construct(target, args, newTarget);
  }
  Reflect.set(owner, name, new Proxy(original as AnyFunction, { apply, construct }));
}
