import path from 'node:path';
import type { Disk } from './disk';

/** The part of Jest's module map that knows the files in `__mocks__` folders by name. */
export interface MockMap {
  getMockModule(name: string): string | undefined | null;
}

/** The manual mock that Jest would pick: one with the module's name, else one beside a mocked module. */
export function manualMockFor(
  request: { specifier: string; target: string | undefined; mocked: boolean },
  mocks: MockMap,
  disk: Disk,
): string | undefined {
  const { specifier, target, mocked } = request;
  if (!specifier.startsWith('.')) {
    const named = mocks.getMockModule(specifier) ?? mocks.getMockModule(specifier.replace(/^node:/, ''));
    if (named) return named;
  }
  if (!mocked || target === undefined) return undefined;
  const beside = path.join(path.dirname(target), '__mocks__', path.basename(target));
  return disk.typeOf(beside) === 'missing' ? undefined : beside;
}
