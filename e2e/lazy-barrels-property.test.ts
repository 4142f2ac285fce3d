// Generated module graphs, each with a generated test, must give one log with the option on and off.
import fc from 'fast-check';
import { configWith, expectPasses, Project } from './project';

const MODULES = 7;
const GRAPHS = Number(process.env.SLIPSTREAM_GRAPHS ?? 120);
const index = fc.nat(MODULES - 1);

const STATEMENTS: Array<(self: number, other: number, n: number) => string> = [
  (_, other) => `export * from './m${other}';`,
  (_, other) => `export * from './m${other}';`,
  (self, other, n) => `export { f${other} as g${self}_${n} } from './m${other}';`,
  (self, other, n) => `export * as ns${self}_${n} from './m${other}';`,
  (self, other, n) =>
    `import { f${other} as i${n} } from './m${other}'; export const call${self}_${n} = () => i${n}();`,
  (self, other, n) => `import { f${other} as i${n} } from './m${other}'; export { i${n} as r${self}_${n} };`,
  (self, other, n) =>
    `import { v${other} as i${n} } from './m${other}'; export const copy${self}_${n} = i${n};`,
  (_, other) => `import './m${other}';`,
  (self) => `export const shared = 'shared of ${self}';`,
  (self, _, n) => `export const box${self}_${n} = { items: [] };`,
  (self) => `log.push('effect ${self}');`,
  (self, _, n) => `export const seen${self}_${n} = world.value;`,
];

const ACTIONS: Array<(target: number) => string> = [
  (target) => `held.push(require('./m${target}'))`,
  (target) => `held.push(require('./m${target}'))`,
  () => `log.push(held.map((exports) => Object.keys(exports)))`,
  (target) => `log.push(held.map((exports) => exports.f${target}?.()))`,
  (target) => `log.push(held.map((exports) => exports.f${target} === require('./m${target}').f${target}))`,
  (target) =>
    `jest.doMock('./m${target}', () => { log.push('factory'); return { f${target}: () => 'mock', extra: 1 }; })`,
  (target) => `jest.doMock('./m${target}')`,
  (target) => `jest.dontMock('./m${target}')`,
  (target) => `jest.spyOn(require('./m${target}'), 'f${target}').mockReturnValue('spy')`,
  (target) => `require('./m${target}').bump${target}()`,
  (target) => `jest.isolateModules(() => held.push(require('./m${target}')))`,
  () => 'jest.resetModules()',
  () => 'world.value++',
];

const graph = fc.record({
  hasCycles: fc.boolean(),
  modules: fc.array(fc.array(fc.tuple(fc.nat(STATEMENTS.length - 1), index), { maxLength: 3 }), {
    minLength: MODULES,
    maxLength: MODULES,
  }),
  actions: fc.array(fc.tuple(fc.nat(ACTIONS.length - 1), index), { minLength: 2, maxLength: 8 }),
});

const testFile = (actions: string[]) => `
  Object.assign(globalThis, { log: [], world: { value: 0 } });
  const held = [];
  const attempt = (work) => { try { return work(); } catch (error) { log.push(error.name); } };
  const show = (value, depth) =>
    typeof value === 'function' ? attempt(() => value() ?? null)
    : typeof value === 'object' && depth > 0 ? Object.keys(value).map((key) => [key, attempt(() => show(value[key], depth - 1))])
    : typeof value === 'object' ? 'object' : value;
  test('log', () => {
    attempt(() => held.push(require('./m0')));
    const ran = Object.keys(require.cache).length;
    ${actions.map((action) => `attempt(() => { ${action}; });`).join('\n')}
    log.push(held.map((exports) => show(exports, 2)));
    require('fs').writeFileSync(__dirname + '/log.txt', JSON.stringify({ ran, log }));
  });`;

const TS_JEST = { transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] } };

test.each([
  ['our compiler', {}],
  ['ts-jest', TS_JEST],
])('under %s, no generated test can tell lazy barrels from eager ones', (_, config) => {
  const files: Record<string, string> = {};
  fc.sample(graph, { seed: 20_261_221, numRuns: GRAPHS }).forEach(({ hasCycles, modules, actions }, n) => {
    modules.forEach((statements, self) => {
      const lines = statements.flatMap(([kind, pick], line) => {
        const other = hasCycles ? pick : self + 1 + (pick % 3);
        return other < MODULES ? [STATEMENTS[kind](self, other, line)] : [];
      });
      const barrel = self === 0 ? [`export * from './m1';`, `export { f3 } from './m3';`] : [];
      const own = `export let v${self} = 0; export function bump${self}() { v${self}++; } export function f${self}() { return 'f${self} ' + v${self}; }`;
      files[`g${n}/m${self}.ts`] = [...new Set([...barrel, ...lines]), own].join('\n');
    });
    files[`g${n}/a.test.js`] = testFile(actions.map(([kind, target]) => ACTIONS[kind](target)));
  });
  const tsconfig = { compilerOptions: { target: 'es2022', isolatedModules: true, esModuleInterop: true } };
  const project = new Project({ ...files, 'tsconfig.json': tsconfig, ...configWith({}) });
  const [lazy, eager] = ['safe', false].map((lazyBarrels) => {
    project.write(configWith({ lazyBarrels }, config));
    expectPasses(project.jest(['-i']), GRAPHS);
    return Array.from({ length: GRAPHS }, (_, n) => JSON.parse(project.read(`g${n}/log.txt`)));
  });

  lazy.forEach(({ log }, n) => expect({ graph: n, log }).toEqual({ graph: n, log: eager[n].log }));
  expect(lazy.filter(({ ran }, n) => ran < eager[n].ran).length).toBeGreaterThan(GRAPHS / 3);
});
