import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each top-level folder, and the other folders that it may import. */
const LAYERS = {
  config: [],
  resolver: ['config'],
  transformer: ['config'],
  environment: ['config', 'resolver', 'transformer'],
  setup: ['config', 'resolver'],
  graph: ['config', 'resolver', 'transformer'],
  typecheck: ['config', 'graph'],
  reporters: ['config', 'graph', 'typecheck'],
  'watch-plugins': ['config', 'graph'],
  migrate: ['config', 'transformer', 'graph'],
  cli: ['config', 'graph', 'migrate', 'typecheck'],
};

function layerRule([folder, allowed]) {
  const others = Object.keys(LAYERS).filter((other) => other !== folder && !allowed.includes(other));
  const pattern = {
    regex: `^(\\.\\./)+(${others.join('|')})(/|$)`,
    allowTypeImports: true,
    message: `${folder}/ may import only: ${allowed.join(', ') || 'nothing of ours'}.`,
  };
  return {
    files: [`${folder}/**/*.ts`],
    ignores: ['**/*.test.ts', '**/testing/**'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
}

export default [
  { ignores: ['build/', 'coverage/'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    // A `require` inside a function is how start-up avoids loading what a run may never use.
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['index.ts', ...Object.keys(LAYERS).map((folder) => `${folder}/**/*.ts`)],
    ignores: ['**/*.test.ts', '**/testing/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['**/*.test.*', '**/testing/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  ...Object.entries(LAYERS).map(layerRule),
];
