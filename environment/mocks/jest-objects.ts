import type { Sandbox } from '../sandbox';

type Jest = typeof jest;

/** The methods that take a specifier, and whether they mock it. */
const NAMING = {
  mock: true,
  doMock: true,
  setMock: true,
  requireMock: true,
  createMockFromModule: true,
  unmock: false,
  dontMock: false,
  deepUnmock: false,
  requireActual: false,
};

/** Jest's `jest` object for each file that asks, with the recorder and our ESM mocks joined in. */
export class JestObjects {
  private readonly prepared = new WeakSet<Jest>();

  constructor(private readonly sandbox: Sandbox) {}

  for(file: string): Jest {
    const object = this.sandbox.internals.jestFor(file);
    if (!this.prepared.has(object)) this.prepare(object, file);
    return object;
  }

  private prepare(object: Jest, file: string): void {
    const { esmMocks, importer, links } = this.sandbox;
    this.prepared.add(object);
    for (const [name, mocks] of Object.entries(NAMING)) {
      const method = Reflect.get(object, name) as (...args: unknown[]) => unknown;
      Reflect.set(object, name, (specifier: string, ...rest: unknown[]) => {
        importer.note(file, specifier, links.get(file, specifier), mocks);
        return method(specifier, ...rest);
      });
    }
    Object.assign(object, {
      unstable_mockModule(specifier: string, factory: () => unknown, options?: { virtual?: boolean }): Jest {
        importer.note(file, specifier, links.get(file, specifier), true);
        esmMocks.set(file, specifier, factory, options);
        return object;
      },
      unstable_unmockModule(specifier: string): Jest {
        esmMocks.delete(file, specifier);
        return object;
      },
    });
  }
}
