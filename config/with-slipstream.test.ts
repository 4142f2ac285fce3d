import { optionsOf } from './options';
import { GRAPH_REPORTER, OVERRIDABLE_PLUGIN, projectParts, TRANSFORMER, WATCH_PLUGINS } from './parts';
import { folder } from './testing/folder';
import { withSlipstream } from './with-slipstream';

const ours = projectParts();

test("keeps the user's parts, and puts their transforms first", () => {
  const config = withSlipstream(
    Object.freeze({
      testEnvironment: 'jsdom',
      transform: { '\\.vue$': 'vue-jest' },
      setupFilesAfterEnv: ['./mine.ts'],
      reporters: ['summary'],
      watchPlugins: ['jest-watch-typeahead/filename'],
      globals: { DEV: true },
    }),
    { leaks: 'off' },
  );
  expect(config).toMatchObject({
    testEnvironment: 'jsdom',
    setupFilesAfterEnv: [...ours.setupFilesAfterEnv, './mine.ts'],
    reporters: ['summary', GRAPH_REPORTER],
    watchPlugins: [
      [OVERRIDABLE_PLUGIN, { plugin: WATCH_PLUGINS.graph }],
      [OVERRIDABLE_PLUGIN, { plugin: WATCH_PLUGINS.testname }],
      'jest-watch-typeahead/filename',
    ],
    globals: { DEV: true },
  });
  expect(Object.values(config.transform!)).toEqual(['vue-jest', TRANSFORMER]);
  expect(optionsOf(config).leaks).toBe('off');
});

test('adds nothing twice', () => {
  const once = withSlipstream({ preset: 'jest-slipstream', testEnvironment: 'node' }, { shareMocks: true });
  expect(withSlipstream(once)).toEqual(once);
  expect(once.preset).toBeUndefined();
  expect(once.testEnvironment).toBe(ours.testEnvironment);
});

test('adds only what another preset leaves open', () => {
  const { root: rootDir } = folder({
    'house/jest-preset.json': JSON.stringify({
      testEnvironment: 'browser',
      transform: { svg$: 'inline', vue$: 'old' },
      reporters: ['dots'],
      watchPlugins: ['picker'],
    }),
  });
  const config = withSlipstream({ rootDir, preset: './house/jest-preset.json', transform: { vue$: 'new' } });
  expect(Object.values(config.transform!)).toEqual(['new', 'inline', TRANSFORMER]);
  expect(config).toMatchObject({
    runtime: ours.runtime,
    resolver: ours.resolver,
    reporters: ['dots', GRAPH_REPORTER],
  });
  expect([config.testEnvironment, config.watchPlugins!.at(-1)]).toEqual([undefined, 'picker']);
  expect(withSlipstream(config)).toEqual(config);
});

test('gives each project the options, and only the top level the reporter', () => {
  const config = withSlipstream({ projects: [{ displayName: 'a' }] }, { lazyBarrels: false });
  const [project] = config.projects as any[];
  expect([project.runtime, project.reporters, optionsOf(project).lazyBarrels]).toEqual([
    ours.runtime,
    undefined,
    false,
  ]);
  expect(config.reporters).toContain(GRAPH_REPORTER);
});

test('gives a function for a function, and a promise for a promise', async () => {
  const expected = withSlipstream({ bail: 1 }, { leaks: 'off' });
  expect(await withSlipstream(async () => ({ bail: 1 }), { leaks: 'off' })()).toEqual(expected);
  expect(await withSlipstream(() => ({ bail: 1 }), { leaks: 'off' })()).toEqual(expected);
  await expect(withSlipstream(Promise.resolve({ bail: 1 }), { leaks: 'off' })).resolves.toEqual(expected);
});

test('refuses what is no config, and a project that does not exist', async () => {
  expect(() => withSlipstream(null as never)).toThrow('it got null');
  await expect(withSlipstream((() => {}) as never as () => object)()).rejects.toThrow('it got undefined');
  expect(() => withSlipstream({ projects: ['<rootDir>/nowhere/*'] })).toThrow(/nothing matches .*nowhere/);
});

test('checks options that are given in globals', () => {
  const globals = { 'jest-slipstream': { leak: 'off' } };
  expect(() => withSlipstream({ projects: [{ globals }] })).toThrow('Did you mean "leaks"?');
  expect(() => optionsOf({ globals })).toThrow('Did you mean "leaks"?');
  const engine = { globals: { 'jest-slipstream': { engine: 'ts-jest' } } };
  expect(() => optionsOf({ ...engine, transform: [['ts$', TRANSFORMER]] })).toThrow('no "transform" entry');
  expect(optionsOf({ ...engine, transform: [['ts$', require.resolve('ts-jest')]] }).engine).toBe('ts-jest');
});
