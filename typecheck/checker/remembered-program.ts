// Even with its incremental state, TypeScript parses every file before it answers. That takes seconds, and
// is needless while the disk gives the answers that it gave last time.
import fs from 'node:fs';
import type { System } from 'typescript';
import { contentHash } from '../../system/content-hash';
import type { Program } from './compiler';

const METHODS = ['readFile', 'fileExists', 'directoryExists', 'getDirectories', 'realpath'] as const;
type Call = [method: (typeof METHODS)[number], path: string, digest: string];

interface Memory {
  key: string;
  calls: Call[];
  files: string[];
  /** For the files that have been checked. */
  errors: Record<string, string[]>;
}

const digestOf = (result: unknown): string =>
  typeof result === 'string' ? contentHash(result) : String(result);

function recall(file: string, key: string, system: System): Memory | undefined {
  try {
    const memory = JSON.parse(fs.readFileSync(file, 'utf8')) as Memory;
    const isSame = ([method, path, digest]: Call): boolean => digestOf(system[method]!(path)) === digest;
    return memory.key === key && memory.calls.every(isSame) ? memory : undefined;
  } catch {
    return undefined;
  }
}

function recording(system: System, calls: Map<string, Call>, ignored: string): System {
  const recorders = METHODS.map((method) => [
    method,
    (path: string) => {
      const result = system[method]!(path);
      const call: Call = [method, path, digestOf(result)];
      if (path !== ignored) calls.set(call.join(), call);
      return result;
    },
  ]);
  return { ...system, ...Object.fromEntries(recorders) };
}

/** A program that is opened only when a question has no answer from an earlier run. `key` digests its settings. */
export function rememberedProgram(
  { buildInfo, key, system }: { buildInfo: string; key: string; system: System },
  open: (system: System) => Omit<Program, 'setupErrors'>,
): Omit<Program, 'setupErrors'> {
  const file = `${buildInfo}.results`;
  const calls = new Map<string, Call>();
  let opened: ReturnType<typeof open> | undefined;
  const program = (): ReturnType<typeof open> => (opened ??= open(recording(system, calls, buildInfo)));
  const memory = recall(file, key, system);
  const { files, errors } = memory ?? { files: [...program().files], errors: {} as Memory['errors'] };
  return {
    files: new Set(files),
    dependenciesOf: (name) => opened?.dependenciesOf(name) ?? [],
    errorsIn: (name) => (errors[name] ??= program().errorsIn(name)),
    save() {
      if (!opened) return;
      opened.save();
      // The older results rest on the older calls, should a file have changed in between.
      for (const call of memory?.calls ?? []) calls.set(call.join(), call);
      fs.writeFileSync(file, JSON.stringify({ key, calls: [...calls.values()], files, errors }));
    },
  };
}
