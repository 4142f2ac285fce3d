// The bookkeeping that Jest's loader does for each module, for those that we load ourselves.
import { sep } from 'node:path';
import { requireFromJest } from '../../config/jest-packages';
import type { Module, Registry } from '../jest/internals';

interface NotFound {
  requireStack?: string[];
  buildMessage(rootDir: string): void;
}

/** A module is in the registry before it runs, so that a cycle finds it. */
export function register(registry: Registry, filename: string, suffix: string): Module {
  const module = {
    children: [],
    exports: {},
    filename,
    id: filename + suffix,
    isPreloading: false,
    loaded: false,
    path: filename.slice(0, filename.lastIndexOf(sep)) || sep,
    parent: null,
    paths: undefined,
    main: null,
    require: undefined,
  };
  registry.set(module.id, module);
  return module;
}

export function addChild(registry: Registry, parent: string, module: Module): void {
  const children = registry.get(parent)?.children;
  if (children && !children.includes(module)) children.push(module);
}

export function unregister(registry: Registry, parent: string, module: Module): void {
  registry.delete(module.id);
  const children = registry.get(parent)?.children ?? [];
  if (children.includes(module)) children.splice(children.indexOf(module), 1);
}

/** Adds the chain of importers to the error for a module that was not found. */
export function withRequireStack(error: unknown, module: Module, rootDir: string): unknown {
  if ((error as { code?: unknown } | null | undefined)?.code !== 'MODULE_NOT_FOUND') return error;
  type Resolver = { default: { tryCastModuleNotFoundError(error: unknown): NotFound } };
  const notFound = requireFromJest<Resolver>('jest-resolve').default.tryCastModuleNotFoundError(error);
  if (notFound.requireStack) return notFound;
  notFound.requireStack = [];
  for (let step: Module['parent'] = module; step; step = step.parent)
    notFound.requireStack.push(step.filename);
  notFound.buildMessage(rootDir);
  return notFound;
}
