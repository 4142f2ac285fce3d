// ResolveExport of ECMA-262, over modules that have not run.
import { getOrInsert } from '../../system/get-or-insert';
import type { ModuleRecord } from '../../transformer/contract';

/** A module as linking sees it. */
export type LinkedModule =
  | {
      record: ModuleRecord;
      /** Where each of its requests leads. */
      dependency(specifier: string): LinkedModule;
    }
  /** A module that has run, and is not a native one. */
  | { record?: undefined; provides(name: string): boolean };

interface Binding {
  module: LinkedModule;
  name: string;
}

type Resolution = Binding | 'ambiguous' | undefined;

type Export = ModuleRecord['exports'][number];

/** What a module may export is not known until it runs, so it must be trusted. */
export const OPAQUE: LinkedModule = { provides: () => true };

const tables = new WeakMap<ModuleRecord, Map<string, Export>>();

function exportOf(record: ModuleRecord, name: string): Export | undefined {
  return getOrInsert(tables, record, () => new Map(record.exports.map((entry) => [entry[0], entry]))).get(
    name,
  );
}

export function resolveExport(module: LinkedModule, name: string, path: Binding[] = []): Resolution {
  if (!module.record) return module.provides(name) ? { module, name } : undefined;
  const [, binding, specifier] = exportOf(module.record, name) ?? [];
  if (binding !== undefined && specifier === undefined) return { module, name: binding };
  if (binding === undefined && (name === 'default' || module.record.starExports.length === 0))
    return undefined;
  if (path.some((step) => step.module === module && step.name === name)) return undefined;
  path.push({ module, name });
  if (binding !== undefined) return resolveExport(module.dependency(specifier!), binding, path);

  let found: Binding | undefined;
  for (const star of module.record.starExports) {
    const other = resolveExport(module.dependency(star), name, path);
    if (other === 'ambiguous') return other;
    if (!other || (found && other.module === OPAQUE)) continue;
    if (!found || found.module === OPAQUE) found = other;
    else if (found.module !== other.module || found.name !== other.name) return 'ambiguous';
  }
  return found;
}
