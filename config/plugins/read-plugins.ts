// The plugins and presets that a Babel or SWC config names for tests.
import fs from 'node:fs';
import vm from 'node:vm';

interface Options {
  plugins?: unknown[];
  presets?: unknown[];
  env?: Record<string, Options>;
  overrides?: Options[];
  jsc?: { experimental?: Options };
}

const COMMENT = /(?<=^|\s)\/\/.*|\/\*[^]*?\*\//g;
const LIST_START = /\b(?:plugins|presets)['"]?\s*(?::[^=\n]*=|[:=])\s*(?=\[)/g;
const TOKEN = /(['"`])(.*?)\1|[[\]{}]/g;

const envName = (): string => process.env.BABEL_ENV ?? process.env.NODE_ENV ?? 'test';

/** What Babel hands to a config that is a function. */
function babelApi(): object {
  const ignore = (): void => {};
  const using = (compute: () => unknown): unknown => compute();
  return {
    version: '7.0.0',
    assertVersion: ignore,
    cache: Object.assign(() => {}, { forever: ignore, never: ignore, using, invalidate: using }),
    caller: (read: (caller: object) => unknown) => read({ name: 'babel-jest' }),
    env(wanted?: string | string[] | ((name: string) => unknown)): unknown {
      if (wanted === undefined) return envName();
      return typeof wanted === 'function' ? wanted(envName()) : [wanted].flat().includes(envName());
    },
  };
}

function runConfig(file: string): unknown {
  const { env } = process;
  // Tests must not see the variables that the config sets.
  process.env = { ...env };
  try {
    const exports = require(file) as { default?: unknown };
    const config = exports.default ?? exports;
    return typeof config === 'function' ? config(babelApi()) : config;
  } finally {
    process.env = env;
    delete require.cache[file];
  }
}

function evaluate(file: string, text: string): unknown {
  if (/\.[cm]?[jt]s$/.test(file)) return runConfig(file);
  // Babel reads JSON5, which is a JavaScript expression.
  return vm.runInNewContext(`(${text}\n)`);
}

/** A plugin that the config has loaded itself goes by the name of its module. */
function nameOf(entry: unknown): string {
  const plugin: unknown = Array.isArray(entry) ? entry[0] : entry;
  if (typeof plugin === 'string') return plugin;
  const holds = (exports: { default?: unknown } | undefined): boolean =>
    exports === plugin || Object.getOwnPropertyDescriptor(exports ?? {}, 'default')?.value === plugin;
  return (
    Object.values(require.cache).find((module) => holds(module?.exports))?.filename ?? 'an inline plugin'
  );
}

function namesIn(options: Options | undefined): string[] {
  if (!options) return [];
  const { plugins, presets, env, overrides, jsc } = options;
  const nested = [env?.[envName()], jsc?.experimental, ...(overrides ?? [])];
  return [
    ...[...(plugins ?? []), ...(presets ?? [])].filter(Boolean).map(nameOf),
    ...nested.flatMap(namesIn),
  ];
}

/** The strings in each list of plugins or presets, less those in their options. */
function namesInText(text: string): string[] {
  const code = text.replace(COMMENT, '');
  return [...code.matchAll(LIST_START)].flatMap((start) => {
    const names: string[] = [];
    const open: string[] = [];
    for (const [token, , name] of code.slice(start.index + start[0].length).matchAll(TOKEN)) {
      if (name !== undefined) names.push(...(open.includes('{') ? [] : [name]));
      else if (token === '[' || token === '{') open.push(token);
      else if (open.pop() && open.length === 0) break;
    }
    return names;
  });
}

export function readPlugins(file: string): string[] {
  const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  if (file.endsWith('package.json')) return namesIn(JSON.parse(text).babel);
  try {
    const config = evaluate(file, text) as Options | Options[] | Promise<unknown>;
    if (!('then' in config)) return [config].flat().flatMap(namesIn);
    config.catch(() => {});
  } catch {
    // The config is in TypeScript, or needs a package that has been removed.
  }
  return namesInText(text);
}
