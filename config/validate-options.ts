import { inspect } from 'node:util';
import type { SlipstreamOptions } from './option-types';

interface Rule {
  accepts(value: unknown): boolean;
  remedy(value: unknown): string;
}

const show = (value: unknown): string => inspect(value, { breakLength: Infinity });

function nearest(word: string, candidates: string[]): string {
  const { closest } = require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  return closest(word, candidates);
}

function oneOf(...values: unknown[]): Rule {
  return {
    accepts: (value) => values.includes(value),
    remedy(value) {
      const names = values.map(String);
      const guess = values[names.indexOf(nearest(String(value), names))];
      return `Did you mean ${show(guess)}? It takes one of ${values.map(show).join(', ')}.`;
    },
  };
}

function isCacheSize(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const { maxMB, ...others } = value as { maxMB?: unknown };
  return typeof maxMB === 'number' && maxMB > 0 && Object.keys(others).length === 0;
}

const isNameList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((name) => typeof name === 'string' && name !== '');

const RULES: Record<keyof SlipstreamOptions, Rule> = {
  tsconfig: {
    accepts: (value) => typeof value === 'string' && value !== '',
    remedy: () => "It takes a path, such as 'tsconfig.test.json'.",
  },
  engine: oneOf('slipstream', 'ts-jest'),
  moduleCache: {
    accepts: (value) => value === false || isCacheSize(value),
    remedy: () => 'It takes false, or a positive size such as { maxMB: 256 }.',
  },
  leaks: oneOf('warn', 'error', 'off'),
  fakeNodeTimers: oneOf(true, false),
  shareMocks: oneOf(true, false),
  injectCoverage: oneOf(true, false),
  lazyBarrels: oneOf('safe', 'all', false),
  typecheck: oneOf(true, false),
  fastStyles: oneOf(true, false),
  affectedBy: oneOf('module', 'function'),
  trustedPackages: {
    accepts: isNameList,
    remedy: () => "It takes a list of package names, such as ['bcrypt'].",
  },
  extraInputs: {
    accepts: (value) =>
      typeof value === 'object' &&
      value !== null &&
      !Array.isArray(value) &&
      Object.values(value).every(isNameList),
    remedy: () => "It takes lists of globs by test file, such as { 'db/*.test.ts': ['migrations/**'] }.",
  },
};

/** Throws for the first wrong option. Gives the options without those that are undefined. */
export function validateOptions(options: unknown): SlipstreamOptions {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new Error(`jest-slipstream: the options must be an object, but they are ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const guess = nearest(name, Object.keys(RULES));
      throw new Error(
        `jest-slipstream: unknown option "${name}" with the value ${show(value)}. Did you mean "${guess}"?`,
      );
    }
    const rule = RULES[name as keyof SlipstreamOptions];
    if (value !== undefined && !rule.accepts(value)) {
      throw new Error(
        `jest-slipstream: the option "${name}" cannot be ${show(value)}. ${rule.remedy(value)}`,
      );
    }
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
