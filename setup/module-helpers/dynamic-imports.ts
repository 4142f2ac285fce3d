import type { DynamicImportHook } from '../../transformer/contract';
import { check, isError, isRecord } from '../arguments';
import { afterEveryTest } from '../lifecycle';
import { lastingMock, type MockFunction } from '../mock-function';
import { insideJest, jestObject, perSandbox } from '../sandbox';
import { callerOf, isPath, locate, requireFor, testFile } from './locate';

export type DynamicImportMock = MockFunction<[specifier: string], unknown>;

export interface DynamicImportOptions {
  /** Load the modules that are not listed, rather than reject. */
  passthrough?: boolean;
}

interface Entry {
  name: string;
  /** The file that listed it. */
  from: string;
  module: unknown;
}

const state = perSandbox('dynamic-imports', () => ({
  /** Latest first. */
  entries: [] as Entry[],
  passthrough: true,
  /** The `import()` that is calling the mock, which is told only the specifier. */
  current: undefined as { importer: string; load(): Promise<unknown> } | undefined,
}));

const withoutDot = (specifier: string): string => specifier.replace(/^\.\//, '');

function fileOf({ name, from }: Entry): string | undefined {
  return locate(from, name) ?? (isPath(name) ? locate(testFile(), name) : locate(from, `./${name}`));
}

function findEntry(specifier: string, importer: string): Entry | undefined {
  const { entries } = state;
  const named =
    entries.find(({ name }) => name === specifier) ??
    entries.find(({ name }) => withoutDot(name) === withoutDot(specifier));
  if (named || entries.length === 0) return named;
  const file = locate(importer, specifier);
  return file === undefined ? undefined : entries.find((entry) => fileOf(entry) === file);
}

async function importByDefault(specifier: string): Promise<unknown> {
  const { importer = testFile(), load = async () => requireFor(importer)(specifier) } = state.current ?? {};
  const entry = findEntry(specifier, importer);
  if (!entry && state.passthrough) return load();
  if (entry?.module === undefined) throw new Error(`Module not mocked: ${specifier}`);
  if (isError(entry.module)) throw entry.module;
  return entry.module;
}

export const dynamicImportMock: DynamicImportMock = perSandbox('dynamic-imports.mock', () => {
  // Node reads every export of the root when an ES module imports it, so only a use may throw.
  if (!insideJest) return new Proxy(jestObject, { get: jestObject }) as never;
  const mock = lastingMock('dynamicImportMock', importByDefault);
  afterEveryTest(() => {
    mock.mockReset();
    state.entries = [];
    state.passthrough = true;
  });
  return mock;
});

export const interceptDynamicImport: DynamicImportHook = async (specifier, importer, load) => {
  state.current = { importer, load };
  try {
    return dynamicImportMock(specifier);
  } finally {
    state.current = undefined;
  }
};

export function mockDynamicImports(
  modules: Record<string, unknown>,
  options: DynamicImportOptions = {},
): void {
  check(isRecord(modules), 'mockDynamicImports: modules', 'an object of names and modules', modules);
  check(isRecord(options as unknown), 'mockDynamicImports: options', 'an object', options);
  const { passthrough = false } = options;
  check(typeof passthrough === 'boolean', 'mockDynamicImports: passthrough', 'a boolean', passthrough);
  const from = callerOf(mockDynamicImports);
  state.entries.unshift(...Object.entries(modules).map(([name, module]) => ({ name, from, module })));
  state.passthrough = passthrough;
}
