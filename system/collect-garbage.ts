// V8 lets the heap grow to four times what its last collection left. If that collection ran in the middle of a
// test file, it left sandboxes that are dead by now, and the heap would grow far more than the run needs.
import v8 from 'node:v8';
import vm from 'node:vm';

const MIN_LIMIT = 170 * 2 ** 20;
const GROWTH = 3.5;

let limit = MIN_LIMIT;
let collect = globalThis.gc;

const heapUsed = (): number => v8.getHeapStatistics().used_heap_size;

/** As jest-leak-detector does it. */
function exposeGc(): NodeJS.GCFunction {
  v8.setFlagsFromString('--expose-gc');
  const gc = vm.runInNewContext('gc') as NodeJS.GCFunction;
  v8.setFlagsFromString('--no-expose-gc');
  return gc;
}

/** Call this between test files, when the least is alive. */
export function collectGarbageIfDue(): void {
  if (heapUsed() < limit) return;
  // V8 keeps the shapes of dead objects through two collections, and each shape keeps its whole sandbox.
  v8.setFlagsFromString('--retain-maps-for-n-gc=0');
  (collect ??= exposeGc())();
  // Bytecode is only taken under the flags that it was made under.
  v8.setFlagsFromString('--retain-maps-for-n-gc=2');
  limit = Math.max(MIN_LIMIT, heapUsed() * GROWTH);
}
