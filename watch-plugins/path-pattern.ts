// Jest 30 replaced the string `testPathPattern` with the list `testPathPatterns`.
import type { Config } from '@jest/types';
import type { UpdateConfigCallback } from 'jest-watcher';

type Update = NonNullable<Parameters<UpdateConfigCallback>[0]>;

/** The same update in both spellings. Each Jest ignores the one that it does not know. */
export function forAnyJest(update: Update = {}): Update & { testPathPattern?: string } {
  return { ...update, testPathPattern: update.testPathPatterns?.join('|') };
}

export function pathPatternOf(config: Config.GlobalConfig & { testPathPattern?: string }): string {
  return config.testPathPattern ?? config.testPathPatterns.patterns.join('|');
}
