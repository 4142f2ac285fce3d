// The helpers that are hoisted as `jest.mock` is.
import { check, checkFunction, isRecord } from '../arguments';
import { bridge } from '../sandbox';
import { anyExportCalls } from './any-export';
import { callerOf, isPath, jestFor, locate, underRoot } from './locate';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would refuse typed parameters
type Implementation = (...args: any[]) => unknown;

export interface ModuleMock {
  /** Sets what every export of the module does. */
  mockImplementation(fn: Implementation): ModuleMock;
  /** The calls of all exports so far. Writes are ignored. */
  callCount: number;
}

const LONGEST_NAME = 255;

function checkName(argument: string, name: unknown): void {
  check(typeof name === 'string' && name.trim() !== '', argument, 'a non-empty string', name);
}

/** A module that is on disk must not be marked virtual: other spellings of its name would miss the mock. */
function mockFrom(file: string, name: string, factory: () => unknown): void {
  jestFor(file).doMock(name, factory, { virtual: locate(file, name) === undefined });
}

export function interceptImport(basePath: string, moduleName: string): void {
  check(typeof basePath === 'string', 'interceptImport: basePath', 'a string', basePath);
  checkName('interceptImport: moduleName', moduleName);
  const file = callerOf(interceptImport);
  const target = underRoot(basePath, moduleName);
  const found = locate(file, target);
  if (!found) {
    throw new Error(
      `interceptImport: basePath and moduleName lead to ${target}, where there is no module. ` +
        'They are relative to rootDir. For a module that is not on disk, use virtualModule.',
    );
  }
  jestFor(file).doMock(found, () => ({}));
}

export function createMock(name: string): ModuleMock {
  checkName('createMock: name', name);
  check(name.length <= LONGEST_NAME, 'createMock: name', `at most ${LONGEST_NAME} characters long`, name);
  const file = callerOf(createMock);
  let implementation: Implementation | undefined;
  let callCount = 0;

  function call(this: unknown, ...args: unknown[]): unknown {
    callCount++;
    return implementation?.apply(this, args);
  }
  const specifier = isPath(name) || locate(file, name) ? name : `./${name}`;
  const listNames = (): string[] => {
    const target = locate(file, specifier);
    return target && bridge ? bridge.exportNames(target) : [];
  };
  mockFrom(file, specifier, () => anyExportCalls(call, listNames));

  const mock: ModuleMock = {
    mockImplementation(fn) {
      checkFunction('mockImplementation: fn', fn);
      implementation = fn;
      return mock;
    },
    get callCount() {
      return callCount;
    },
    set callCount(_) {},
  };
  return mock;
}

/** Without the mark, a default import would get the whole object. */
function markDefaultExport(exports: unknown): unknown {
  if (!isRecord(exports) || !('default' in exports) || '__esModule' in exports) return exports;
  const extensible = Object.isExtensible(exports)
    ? exports
    : Object.create(Object.getPrototypeOf(exports), Object.getOwnPropertyDescriptors(exports));
  return Object.defineProperty(extensible, '__esModule', { value: true });
}

export function virtualModule(name: string, factory: () => unknown): void {
  checkName('virtualModule: name', name);
  checkFunction('virtualModule: factory', factory);
  mockFrom(callerOf(virtualModule), name, () => markDefaultExport(factory()));
}

export function cachedMock(name: string, factory?: () => unknown): void {
  checkName('cachedMock: name', name);
  if (factory !== undefined) checkFunction('cachedMock: factory', factory);
  const file = callerOf(cachedMock);
  if (!factory) bridge?.shareAutomock(file, name);
  jestFor(file).doMock(
    name,
    factory && (() => (bridge ? bridge.shareFactory(file, name, factory) : factory())),
  );
}
