// Jest 30.4 and later: the runtime is a facade over small classes.
import { fieldsOf } from '../../system/snapshot';
import { hasFields, type Execute, type Internals, type Registry } from './internals';

interface ModularRuntime {
  executor: { exec: Execute };
  registries: {
    getActiveCjsRegistry(): Registry;
    getInternalCjsRegistry(): Registry;
    isIsolated(): boolean;
  };
  mockState: {
    shouldAutoMock: boolean;
    explicitCjsMock: Map<string, boolean>;
    virtualCjsMocks: Map<string, boolean>;
    shouldMockCjs(from: string, specifier: string): { shouldMock: boolean };
  };
  _resolution: {
    resolveCjs: Internals['resolve'];
    cjsConditions: string[];
    esmConditions: string[];
    getCjsMockModule: Internals['rootMock'];
    shouldLoadAsEsm(file: string): boolean;
  };
  esmLoader?: { importAttributeValidator?: { validate: Internals['checkImportAttributes'] } };
  testState: { state: string };
  testMainModule: object;
  requireBuilder: { for: Internals['requireFor'] };
  jestGlobals: { jestObjectFor: Internals['jestFor'] };
  transformCache: { transforms: Map<string, object> };
}

export function adaptModular(candidate: object): Internals | undefined {
  const runtime = candidate as ModularRuntime;
  const { executor, registries, mockState, _resolution: resolution, testState } = runtime;
  const [main] = fieldsOf(runtime.testMainModule, 'current');
  const [executing] = fieldsOf(executor, 'currentlyExecutingManualMock');
  const state = {
    registries: fieldsOf(registries, 'moduleRegistry', 'mockRegistry'),
    tables: fieldsOf(mockState, 'explicitCjsMock', 'cjsFactories'),
    flags: [
      ...fieldsOf(registries, 'isolation'),
      ...fieldsOf(mockState, 'shouldAutoMock'),
      ...fieldsOf(testState, 'state'),
    ],
  };
  const used = [
    main!,
    executing!,
    ...Object.values(state).flat(),
    ...fieldsOf(executor, 'exec'),
    ...fieldsOf(registries, 'getActiveCjsRegistry', 'getInternalCjsRegistry', 'isIsolated'),
    ...fieldsOf(mockState, 'shouldMockCjs', 'virtualCjsMocks'),
    ...fieldsOf(
      resolution,
      'resolveCjs',
      'cjsConditions',
      'esmConditions',
      'getCjsMockModule',
      'shouldLoadAsEsm',
    ),
    ...fieldsOf(runtime.requireBuilder, 'for'),
    ...fieldsOf(runtime.jestGlobals, 'jestObjectFor'),
    ...fieldsOf(runtime.transformCache, 'transforms'),
  ];
  if (!hasFields(used)) return undefined;

  return {
    replaceExecution(execute) {
      executor.exec = execute;
      resolution.shouldLoadAsEsm = () => false;
    },
    registry: () => registries.getActiveCjsRegistry(),
    internalRegistry: () => registries.getInternalCjsRegistry(),
    isIsolated: () => registries.isIsolated(),
    isLive: () => testState.state !== 'tornDown' && testState.state !== 'betweenTests',
    resolve: (from, specifier) => resolution.resolveCjs(from, specifier),
    cjsConditions: resolution.cjsConditions,
    esmConditions: resolution.esmConditions,
    checkImportAttributes: (...args) => runtime.esmLoader?.importAttributeValidator?.validate(...args),
    rootMock: (from, specifier) => resolution.getCjsMockModule(from, specifier),
    mayMock: () => mockState.shouldAutoMock || mockState.explicitCjsMock.size > 0,
    mocks: () => ({
      isAutomatic: mockState.shouldAutoMock,
      ids: mockState.explicitCjsMock,
      virtual: mockState.virtualCjsMocks,
    }),
    isMocked: (from, specifier) => mockState.shouldMockCjs(from, specifier).shouldMock,
    requireFor: (module, options) => runtime.requireBuilder.for(module, options),
    jestFor: (file) => runtime.jestGlobals.jestObjectFor(file),
    main: main!,
    executing: executing!,
    transforms: () => runtime.transformCache.transforms,
    state,
  };
}
