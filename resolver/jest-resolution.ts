import path from 'node:path';

/** The part of what Jest passes to a resolver that ours reads. All of it goes on to `defaultResolver`. */
export interface ResolverOptions {
  basedir: string;
  conditions?: readonly string[];
  extensions?: readonly string[];
  rootDir?: string;
  defaultResolver(specifier: string, options: ResolverOptions): string;
}

export function isBare(specifier: string): boolean {
  return !/^\.\.?(?:[\\/]|$)/.test(specifier) && !path.isAbsolute(specifier);
}

/** Jest's own resolution, with undefined for a miss. */
export function attempt(specifier: string, options: ResolverOptions): string | undefined {
  try {
    return options.defaultResolver(specifier, options);
  } catch {
    return undefined;
  }
}

export function firstHit<Candidate>(
  candidates: Iterable<Candidate>,
  resolve: (candidate: Candidate) => string | undefined,
): string | undefined {
  for (const candidate of candidates) {
    const found = resolve(candidate);
    if (found !== undefined) return found;
  }
  return undefined;
}
