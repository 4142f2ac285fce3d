// Random graphs of native ES modules and CommonJS files, under stock Jest and under the preset.
import fc from 'fast-check';
import { Project, type Files } from './project';

const GRAPHS = Number(process.env.SLIPSTREAM_GRAPHS ?? 60);
const SIZE = 5;
const FLAG = { NODE_OPTIONS: '--experimental-vm-modules' };

const edge = fc.record({
  to: fc.nat(SIZE - 1),
  form: fc.constantFrom('bare', 'named', 'function', 'default', 'namespace', 'star', 'reexport'),
  isMisspelt: fc.nat(24).map((value) => value === 0),
  isBelowCode: fc.boolean(),
});
const node = fc.record({
  kind: fc.constantFrom('esm', 'esm', 'esm', 'quiet', 'awaits', 'commonjs', 'compiled', 'mocked'),
  hasDefault: fc.nat(5).map(Boolean),
  throws: fc.nat(24).map((value) => value === 0),
  edges: fc.array(edge, { maxLength: 3 }),
});
const graphs = fc.sample(fc.tuple(fc.nat(3), fc.array(node, { minLength: SIZE, maxLength: SIZE })), {
  seed: 20,
  numRuns: GRAPHS,
});

const isCommonJs = ({ kind }: any) => kind === 'commonjs' || kind === 'compiled';
const nameOf = (nodes: any[], index: number) => `m${index}.${isCommonJs(nodes[index]) ? 'cjs' : 'mjs'}`;

/** The statement, and an expression that reads what it binds. */
function importOf(nodes: any[], from: number, { to, form, isMisspelt }: any, id: string): [string, string?] {
  const source = `'./${nameOf(nodes, to)}'`;
  const name = isMisspelt ? 'absent' : `value${to}`;
  // A name that a module passes on from one that has not started is a stated difference.
  const passesOn = to > from && !isCommonJs(nodes[to]);
  if (form === 'named') return [`import { ${name} as ${id} } from ${source};`, id];
  if (form === 'function') return [`import { run${to} as ${id} } from ${source};`, `${id}()`];
  if (form === 'default') return [`import ${id} from ${source};`, id];
  if (form === 'namespace') return [`import * as ${id} from ${source};`, `[${id}.value${to}, ${id}.default]`];
  if (form === 'star' && passesOn) return [`export * from ${source};`];
  if (form === 'reexport' && passesOn) return [`export { ${name} as ${id} } from ${source};`];
  return [`import ${source};`];
}

function textOf(nodes: any[], index: number, hasCycles: boolean): string {
  const { kind, hasDefault, throws, edges } = nodes[index];
  if (isCommonJs(nodes[index])) {
    return `log('cjs ${index}'); exports.value${index} = ${index}; exports.run${index} = () => 'ran';
      ${kind === 'compiled' ? `Object.defineProperty(exports, '__esModule', { value: true });` : ''}
      ${hasDefault ? `exports.default = 'inner';` : ''}`;
  }
  const imports = edges
    .filter(({ to }: any) => to > index || hasCycles)
    .map((each: any, at: number) => [each.isBelowCode, ...importOf(nodes, index, each, `x${index}_${at}`)]);
  const lines = (isBelow: boolean) =>
    imports.flatMap(([below, code]: any) => (below === isBelow ? code : []));
  const reads = imports.flatMap(([, , read]: any) => (read ? `attempt(() => ${read})` : []));
  return [
    ...lines(false),
    kind === 'quiet' ? '' : `log('esm ${index}', typeof require, ${reads.join(', ')});`,
    ...lines(true),
    kind === 'awaits' && !hasCycles ? `await null; log('awaited ${index}');` : '',
    throws ? `throw new Error('from ${index}');` : '',
    `export const value${index} = ${index}; export function run${index}() { return 'ran'; }`,
    hasDefault ? `export default 'default ${index}';` : '',
  ].join('\n');
}

function filesOf(): Files {
  const files: Files = {};
  const cases = graphs.map(([cycles, generated], at) => {
    const nodes = generated.map((each, index) => (index === 0 ? { ...each, kind: 'esm' } : each));
    nodes.forEach(
      (_, index) => (files[`g${at}/${nameOf(nodes, index)}`] = textOf(nodes, index, cycles === 0)),
    );
    const mocks = nodes.map(({ kind }, index) =>
      kind === 'mocked'
        ? `jest.unstable_mockModule('./g${at}/m${index}.mjs', () => ({ value${index}: 'mock', default: 'mock' }));`
        : '',
    );
    return `${mocks.join('')} await observe(() => import('./g${at}/m0.mjs'));`;
  });
  files['all.test.mjs'] = `
    import fs from 'node:fs';
    import { jest } from '@jest/globals';
    const traces = [];
    globalThis.log = (...values) => traces.at(-1).push(JSON.stringify(values));
    globalThis.attempt = (read) => { try { return read() ?? 'undefined'; } catch (error) { return error.name; } };
    async function observe(load) {
      traces.push([]);
      for (const time of ['first', 'again']) {
        const outcome = await load().then(Object.keys, (error) => /^from/.test(error.message) ? error.message : 'refused');
        log(time, outcome);
        // Jest's own answer to a second try depends on how far linking got.
        if (outcome === 'refused') break;
      }
      await new Promise((resolve) => setImmediate(resolve));
    }
    test('observes', async () => { ${cases.join('\n')} fs.writeFileSync(process.env.OUT, JSON.stringify(traces)); }, 60000);`;
  return files;
}

test('native ES modules link, run and fail as under stock Jest', () => {
  const project = new Project({
    ...filesOf(),
    'jest.config.json': { preset: 'jest-slipstream', testMatch: ['**/*.test.mjs'] },
    'stock.json': { transform: {}, testMatch: ['**/*.test.mjs'], moduleFileExtensions: ['js', 'mjs', 'cjs'] },
  });
  const tracesUnder = (config: string) => {
    const run = project.jest(['-i', '-c', config], { ...FLAG, OUT: `${config}.out` });
    expect(run).toMatchObject({ passed: 1 });
    return JSON.parse(project.read(`${config}.out`)) as string[][];
  };
  const [expected, actual] = [tracesUnder('stock.json'), tracesUnder('jest.config.json')];
  const outcomes = expected.map((trace) => trace.at(-1)!);
  expect(outcomes.some((outcome) => outcome.includes('refused'))).toBe(true);
  expect(outcomes.some((outcome) => outcome.includes('value0'))).toBe(true);
  expect({ ...actual }).toEqual({ ...expected });
});
