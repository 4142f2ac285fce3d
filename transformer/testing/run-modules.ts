// Compiles a few files and runs them in memory, with as little of a runtime as compiled code needs.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { compile } from '../compile';
import { HOST, type Settings } from '../contract';

export const settingsWith = (settings: Partial<Settings> = {}): Settings => ({
  rules: 'project',
  compilerOptions: undefined,
  hosted: false,
  instrument: false,
  injectCoverage: false,
  ...settings,
});

export type Compiler = (file: string, text: string) => string;

export const ours =
  (settings?: Partial<Settings>): Compiler =>
  (file, text) =>
    compile({ path: path.resolve('/app', file), text }, settingsWith(settings)).code;

export const tsc =
  (options: object = { target: 'es2022', esModuleInterop: true }): Compiler =>
  (fileName, text) =>
    ts.transpileModule(text, { fileName, compilerOptions: { ...options, module: 'commonjs' } as any })
      .outputText;

const nameOf = (file: string) => path.basename(file).replace(/\.\w+$/, '');

/** The first file is the entry. A value that is not text is a module's exports. Code may call `log`. */
export function runModules(files: Record<string, unknown>, compiler = ours()) {
  const log: any[] = [];
  /** Each call that hosted code made, as `method specifier`. */
  const hostCalls: string[] = [];
  const modules = new Map<string, { exports: any }>();
  const factories = new Map<string, () => unknown>();
  const fakeJest = {
    fn: jest.fn,
    mock(specifier: string, factory: () => unknown = () => ({})) {
      log.push(`mock ${specifier}`);
      factories.set(nameOf(specifier), factory);
      return fakeJest;
    },
    unmock: (specifier: string) => (log.push(`unmock ${specifier}`), fakeJest),
    doMock: (specifier: string) => (log.push(`doMock ${specifier}`), fakeJest),
  };

  function hostFor(exports: any) {
    const noted = (method: string, specifier: string) => (
      hostCalls.push(`${method} ${specifier}`),
      specifier
    );
    return {
      run: (body: () => any) => body().next?.(),
      import: (specifier: string) => load(noted('import', specifier)),
      defer: (specifier: string) => (noted('defer', specifier), () => load(specifier)),
      exportStar(specifier: string) {
        const from = load(noted('exportStar', specifier));
        for (const name of Object.keys(from).filter((name) => name !== 'default' && !(name in exports))) {
          Object.defineProperty(exports, name, { get: () => from[name], enumerable: true });
        }
      },
      dynamicImport: async (specifier: string, toNamespace: any) => toNamespace(load(specifier)),
      isEsm: (value: any) => value.isReallyEsm,
    };
  }

  function load(specifier: string): any {
    const name = nameOf(specifier);
    if (specifier === '@jest/globals') return { jest: fakeJest };
    if (isBuiltin(specifier)) return require(specifier);
    if (factories.has(name)) return factories.get(name)!();
    if (modules.has(name)) return modules.get(name)!.exports;
    const file = Object.keys(files).find((file) => nameOf(file) === name);
    if (!file)
      throw Object.assign(new Error(`Cannot find module '${specifier}'`), { code: 'MODULE_NOT_FOUND' });
    if (typeof files[file] !== 'string') return files[file];

    const module = { exports: {} };
    modules.set(name, module);
    const code = compiler(file, files[file]);
    const scope = {
      module,
      exports: module.exports,
      require: load,
      __dirname: '/app',
      __filename: `/app/${file}`,
      jest: fakeJest,
      log: (...values: unknown[]) => log.push(...values),
      ...(code.includes(`const ${HOST} =`) ? {} : { [HOST]: hostFor(module.exports) }),
    };
    new Function(...Object.keys(scope), code).apply(module.exports, Object.values(scope));
    return module.exports;
  }

  return { exports: load(Object.keys(files)[0]!), log, hostCalls, load };
}
