// The bookkeeping that Jest's loader does for each module, for those that we load ourselves.
import path from 'node:path';
import type { Module, Registry } from '../internals/contract';

// Taken now, out of reach of a test's spies.
const { dirname } = path;

/** A module is in the registry before it runs, so that a cycle finds it. */
export function register(registry: Registry, filename: string, suffix: string): Module {
  const id = filename + suffix;
  const module = {
    children: [],
    exports: {},
    filename,
    id,
    isPreloading: false,
    loaded: false,
    path: dirname(filename),
    parent: null,
    paths: undefined,
    main: null,
    require: undefined,
  };
  registry.set(id, module);
  return module;
}

export function adopt(registry: Registry, parent: string, module: Module): Module {
  const children = registry.get(parent)?.children;
  if (children && !children.includes(module)) children.push(module);
  return module;
}

/** A module that threw runs afresh the next time. */
export function forget(registry: Registry, parent: string, module: Module): void {
  registry.delete(module.id);
  const children = registry.get(parent)?.children ?? [];
  if (children.includes(module)) children.splice(children.indexOf(module), 1);
}
