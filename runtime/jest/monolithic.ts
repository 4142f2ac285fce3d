// Jest 29.7 to 30.3: the runtime is one class.
import vm from 'node:vm';
import { fieldsOf } from '../../system/snapshot';
import { hasFields, type Execute, type Internals, type Registry } from './internals';

interface MonolithicRuntime {
  _execModule: Execute;
  _moduleRegistry: Registry;
  _isolatedModuleRegistry: Registry | null;
  _internalModuleRegistry: Registry;
  _shouldAutoMock: boolean;
  _explicitShouldMock: Map<string, boolean>;
  _virtualMocks: Map<string, boolean>;
  _fileTransforms: Map<string, object>;
  _resolver: { getMockModule(from: string, specifier: string, options: object): string | null };
  _resolveCjsModule: Internals['resolve'];
  _shouldMockCjs(from: string, specifier: string, explicit: Map<string, boolean>): boolean;
  _createRequireImplementation: Internals['requireFor'];
  _createJestObjectFor: Internals['jestFor'];
  jestObjectCaches: Map<string, typeof jest>;
  cjsConditions: string[];
  esmConditions: string[];
  isTornDown: boolean;
  isInsideTestCode?: boolean;
}

export function adaptMonolithic(candidate: object): Internals | undefined {
  const runtime = candidate as MonolithicRuntime;
  const [main, executing] = fieldsOf(runtime, '_mainModule', '_isCurrentlyExecutingManualMock');
  const state = {
    registries: fieldsOf(runtime, '_moduleRegistry', '_mockRegistry'),
    tables: fieldsOf(runtime, '_explicitShouldMock', '_mockFactories'),
    flags: fieldsOf(
      runtime,
      '_isolatedModuleRegistry',
      '_isolatedMockRegistry',
      '_shouldAutoMock',
      'isTornDown',
    ),
  };
  const used = [
    main!,
    executing!,
    ...Object.values(state).flat(),
    ...fieldsOf(
      runtime,
      '_execModule',
      '_internalModuleRegistry',
      '_fileTransforms',
      '_virtualMocks',
      '_resolver',
      'cjsConditions',
      'esmConditions',
    ),
    ...fieldsOf(runtime, '_resolveCjsModule', '_shouldMockCjs', '_createRequireImplementation'),
    ...fieldsOf(runtime, '_createJestObjectFor', 'jestObjectCaches'),
  ];
  if (!hasFields(used)) return undefined;
  // Jest 29 does not have this one.
  state.flags.push(...fieldsOf(runtime, 'isInsideTestCode'));

  // Native ES modules may load between tests, so Jest allows it when they are switched on.
  const isLive = (): boolean =>
    !runtime.isTornDown && (runtime.isInsideTestCode !== false || 'SyntheticModule' in vm);
  return {
    replaceExecution(execute) {
      const refuse = runtime._execModule.bind(runtime);
      runtime._execModule = (...args) => (isLive() ? execute(...args) : refuse(...args));
    },
    registry: () => runtime._isolatedModuleRegistry ?? runtime._moduleRegistry,
    internalRegistry: () => runtime._internalModuleRegistry,
    isIsolated: () => runtime._isolatedModuleRegistry !== null,
    isLive,
    resolve: (from, specifier) => runtime._resolveCjsModule(from, specifier),
    cjsConditions: runtime.cjsConditions,
    esmConditions: runtime.esmConditions,
    checkImportAttributes() {},
    rootMock: (from, specifier) =>
      runtime._resolver.getMockModule(from, specifier, { conditions: runtime.cjsConditions }),
    mayMock: () => runtime._shouldAutoMock || runtime._explicitShouldMock.size > 0,
    mocks: () => ({
      isAutomatic: runtime._shouldAutoMock,
      ids: runtime._explicitShouldMock,
      virtual: runtime._virtualMocks,
    }),
    isMocked: (from, specifier) => runtime._shouldMockCjs(from, specifier, runtime._explicitShouldMock),
    requireFor: (module, options) => runtime._createRequireImplementation(module, options),
    jestFor(file) {
      if (!runtime.jestObjectCaches.has(file))
        runtime.jestObjectCaches.set(file, runtime._createJestObjectFor(file));
      return runtime.jestObjectCaches.get(file)!;
    },
    main: main!,
    executing: executing!,
    transforms: () => runtime._fileTransforms,
    state,
  };
}
