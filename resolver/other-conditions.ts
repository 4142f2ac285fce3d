import { attempt, firstHit, type ResolverOptions } from './jest-resolution';

export function asImport(conditions: readonly string[]): string[] {
  return [...conditions.filter((condition) => condition !== 'require'), 'import', 'module-sync'];
}

/**
 * For a package whose `exports` have nothing under the test's conditions: one that offers only `import`,
 * or one that hides a Node entry point from browsers, as msw/node does from jsdom.
 */
export function resolveWithOtherConditions(specifier: string, options: ResolverOptions): string | undefined {
  const given = options.conditions ?? ['require', 'node', 'default'];
  const inNode = [...given.filter((condition) => condition !== 'browser'), 'node'];
  const choices = given.includes('browser') ? [asImport(given), inNode, asImport(inNode)] : [asImport(given)];
  return firstHit(choices, (conditions) => attempt(specifier, { ...options, conditions }));
}
