import type { Internals } from '../jest/internals';
import type { MockOptions } from '../jest/stock-runtime';
import type { JestFor } from '../loader/hooks';
import type { Requests } from '../loader/requests';
import type { EsmMocks } from './esm-mocks';

interface Parts {
  esmMocks: EsmMocks;
  internals: Pick<Internals, 'jestFor'>;
  requests: Requests;
}

/** The methods of `jest` that take a specifier. */
const MOCKING = ['mock', 'doMock', 'setMock', 'requireMock', 'createMockFromModule'];
const NOT_MOCKING = ['unmock', 'dontMock', 'deepUnmock', 'requireActual'];

/** Jest's `jest` object for each file that asks, with the tracer and our ESM mocks joined in. */
export function jestObjectFactory({ esmMocks, internals, requests }: Parts): JestFor {
  const extended = new WeakSet<object>();
  return (file) => {
    const object = internals.jestFor(file);
    if (extended.has(object)) return object;
    extended.add(object);
    for (const name of [...MOCKING, ...NOT_MOCKING]) {
      const method = Reflect.get(object, name) as (...args: unknown[]) => unknown;
      Reflect.set(object, name, (specifier: string, ...rest: unknown[]) => {
        requests.trace(requests.forRequire(file, specifier), MOCKING.includes(name));
        return method(specifier, ...rest);
      });
    }
    return Object.assign(object, {
      unstable_mockModule(specifier: string, factory: () => unknown, options?: MockOptions): typeof jest {
        requests.trace(requests.forImport(file, specifier), true);
        esmMocks.set(file, specifier, factory, options);
        return object;
      },
      unstable_unmockModule(specifier: string): typeof jest {
        esmMocks.delete(file, specifier);
        return object;
      },
    });
  };
}
