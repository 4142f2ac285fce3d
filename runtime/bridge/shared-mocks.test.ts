import vm from 'node:vm';
import { requireFromJest } from '../../config/jest-packages';
import { DEFAULTS } from '../../config/options';
import { installBridge } from '.';
import { BRIDGE_KEY, type Bridge } from './contract';

const { ModuleMocker } = requireFromJest<any>('jest-mock');

/** One test file of a run. `evaluate` runs code in its sandbox, where `fn` is its `jest.fn`. */
function testFile(runId: object, { shareMocks = false, detectLeaks = false } = {}) {
  const context = vm.createContext();
  const global = vm.runInContext('globalThis', context);
  const moduleMocker = new ModuleMocker(global);
  global.fn = moduleMocker.fn.bind(moduleMocker);
  const replayed: unknown[] = [];
  const tracer: any = {
    replayed,
    remember: (work: () => unknown) => ({
      result: work(),
      replay: (later: any) => later.replayed.push('dependencies'),
    }),
  };
  const installed = installBridge({
    ...{ global, moduleMocker, runId, tracer, testPath: 'a.test.ts' },
    config: { detectLeaks } as never,
    options: { ...DEFAULTS, shareMocks },
    cacheStats: jest.fn(),
    jestFor: jest.fn(),
    resolve: (_, specifier) => specifier,
  });
  const bridge: Bridge = global[Symbol.for(BRIDGE_KEY)];
  const evaluate = (code: string) => vm.runInContext(code, context);
  const file = {
    ...{ global, moduleMocker, replayed, bridge, teardown: installed.teardown, builds: 0 },
    automock: (real: string): any =>
      installed.generateMock('a.test.ts', 'm', () => {
        file.builds++;
        return moduleMocker.generateFromMetadata(moduleMocker.getMetadata(evaluate(`(${real})`)));
      }),
    factory(body: string): any {
      global.count = () => file.builds++;
      return bridge.shareFactory('a.test.ts', 'm', evaluate(`() => { count(); ${body} }`));
    },
  };
  return file;
}

describe('an automock', () => {
  const real =
    '{ work() {}, limits: { max: 1 }, table: new Map([[1, {}]]), Shop: class { buy() {} static open() {} } }';

  test("is built once, and each copy is new and its file's own", () => {
    const run = {};
    const left = testFile(run, { shareMocks: true }).automock(real);
    left.work.mockReturnValue('left');
    left.limits.max = 2;
    left.table.clear();

    const second = testFile(run, { shareMocks: true });
    const copy = second.automock(real);
    expect([second.builds, second.replayed]).toEqual([0, ['dependencies']]);
    expect([copy.work(), copy.limits.max, copy.table.size, copy.Shop.open()]).toEqual([
      undefined,
      1,
      1,
      undefined,
    ]);
    expect(copy.limits).toBeInstanceOf(second.global.Object);
    const [shop, other] = [new copy.Shop(), new copy.Shop()];
    shop.buy();
    expect([shop.buy, other.buy, copy.Shop.prototype.buy].map((mock) => mock.mock.calls.length)).toEqual([
      1, 0, 1,
    ]);
    second.moduleMocker.clearAllMocks();
    expect(copy.work).not.toHaveBeenCalled();
  });

  test('is shared only on request, and only within a run', () => {
    const run = {};
    const builds = [run, run, run, {}].map((id, index) => {
      const file = testFile(id);
      if (index !== 1) file.bridge.shareAutomock('a.test.ts', 'm');
      file.automock(real);
      return file.builds;
    });
    expect(builds).toEqual([1, 1, 0, 1]);
  });
});

describe('a factory', () => {
  test('runs again only when its text differs', () => {
    const run = {};
    const results = [1, 1, 2, 1].map((n) => {
      const file = testFile(run);
      return [file.factory(`return { get: fn(() => ${n}) }`).get(), file.builds];
    });
    expect(results).toEqual([
      [1, 1],
      [1, 0],
      [2, 1],
      [1, 1],
    ]);
  });

  test('keeps its own behaviour and drops what a test added, behind closures too', () => {
    const body = `const api = { next: fn().mockReturnValueOnce(1), twice: () => api.next(),
      connect: fn().mockReturnValue({ query: fn(() => 'rows') }) }; return api;`;
    const run = {};
    const first = testFile(run).factory(body);
    first.next();
    first.connect().query.mockReturnValue('left')();

    const copy = testFile(run).factory(body);
    expect(copy.connect().query).not.toHaveBeenCalled();
    expect([copy.twice(), copy.connect().query()]).toEqual([1, 'rows']);
    expect(copy.next).toHaveBeenCalledTimes(1);
  });

  test.each([
    ["uses its file's variables", 'return { get: () => mockValue }', {}],
    ['would keep a sandbox alive under detectLeaks', 'return { get: () => 1 }', { detectLeaks: true }],
  ])('that %s runs in every file', (_, body, options) => {
    const run = {};
    testFile(run, options).factory(body);
    const second = testFile(run, options);
    second.factory(body);
    expect(second.builds).toBe(1);
  });
});

test('real timers end with the test file', async () => {
  const { bridge, teardown } = testFile({});
  const late = jest.fn();
  bridge.setRealTimeout(late, 0);
  teardown();
  bridge.setRealTimeout(late, 0);
  await new Promise((resolve) => setTimeout(resolve, 5));
  expect(late).not.toHaveBeenCalled();
});
