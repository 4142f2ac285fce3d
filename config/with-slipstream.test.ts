import { optionsOf } from './options';
import { GRAPH_REPORTER, projectParts, TRANSFORMER, WATCH_PLUGINS } from './parts';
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
    watchPlugins: ['jest-watch-typeahead/filename', WATCH_PLUGINS.graph, WATCH_PLUGINS.testname],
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

test('leaves the environment and the resolver to another preset', () => {
  const config = withSlipstream({ preset: 'jest-puppeteer' });
  expect([config.preset, config.runtime]).toEqual(['jest-puppeteer', ours.runtime]);
  expect([config.testEnvironment, config.resolver]).toEqual([undefined, undefined]);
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

test('explains an async config', () => {
  expect(() => withSlipstream((async () => ({})) as never)).toThrow('withSlipstream(await config())');
});
