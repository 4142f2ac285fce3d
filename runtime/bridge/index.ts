import { withRealBuiltIns } from '../../system/real-built-ins';
import { BRIDGE_KEY, type Bridge, type ModuleCacheStats } from './contract';
import type { Mocker } from '../mocks/mock-functions';
import type { SharedMocks, SharingParts } from '../mocks/shared-mocks';

interface BridgeContext extends SharingParts {
  testPath: string;
  /** Mocks are not shared without a mocker. */
  moduleMocker?: Mocker | null;
  cacheStats(): ModuleCacheStats;
  jestFor(file: string): typeof jest;
}

interface InstalledBridge {
  /** Stands in for Jest's automock generation, which `generate` runs. */
  generateMock(from: string, specifier: string, generate: () => unknown): unknown;
  teardown(): void;
}

/** Puts the bridge on the global object of one test file's sandbox. */
export function installBridge(context: BridgeContext): InstalledBridge {
  const timers = new Set<NodeJS.Timeout>();
  let isOver = false;
  let mocks: SharedMocks | undefined;

  function sharedMocks(): SharedMocks | undefined {
    if (mocks || !context.moduleMocker) return mocks;
    const { SharedMocks } = require('../mocks/shared-mocks') as typeof import('../mocks/shared-mocks');
    return (mocks = new SharedMocks(context, context.moduleMocker));
  }

  const bridge: Bridge = {
    rootDir: context.config.rootDir,
    testPath: context.testPath,
    host: globalThis,
    cacheStats: () => context.cacheStats(),
    jestFor: (file) => context.jestFor(file),
    resolve: (from, specifier) => context.resolve(from, specifier),
    exportNames: (file) =>
      withRealBuiltIns(() =>
        (require('./export-names') as typeof import('./export-names')).exportNames(file, context),
      ),
    setRealTimeout(callback, ms) {
      if (isOver) return () => {};
      const cancel = (): void => {
        clearTimeout(timer);
        timers.delete(timer);
      };
      const timer = setTimeout(() => {
        cancel();
        callback();
      }, ms);
      timers.add(timer);
      return cancel;
    },
    shareAutomock: (from, specifier) => sharedMocks()?.optIn(from, specifier),
    shareFactory(from, specifier, factory) {
      const shared = sharedMocks();
      return shared ? shared.fromFactory(from, specifier, factory) : factory();
    },
  };
  Object.defineProperty(context.global, Symbol.for(BRIDGE_KEY), { value: bridge, configurable: true });

  return {
    generateMock(from, specifier, generate) {
      const shared = context.options.shareMocks ? sharedMocks() : mocks;
      return shared ? shared.automock(from, specifier, generate) : generate();
    },
    teardown() {
      isOver = true;
      for (const timer of timers) clearTimeout(timer);
      timers.clear();
      mocks?.release();
    },
  };
}
