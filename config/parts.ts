// The pieces that the preset and `withSlipstream` add to a Jest config.
import path from 'node:path';
import type { Config } from '@jest/types';
import { enableCompileCache } from './compile-cache';
import { requireFromJest } from './jest-packages';
import { BUILD_DIR } from './paths';
import { noteEnvironment } from './start-environment';

const built = (file: string): string => path.join(BUILD_DIR, file);

export const STYLES = 'css|scss|sass|less|styl|stylus|pcss|postcss';
export const MEDIA =
  'apng|avif|bmp|gif|ico|jpe?g|png|svg|tiff?|webp|eot|otf|ttf|woff2?|' +
  'aac|flac|m4a|mov|mp3|mp4|oga|ogg|ogv|opus|vtt|wav|webm|pdf';

export const TRANSFORMER = built('transformer/index.js');
export const RESOLVER = built('resolver/index.js');
export const GRAPH_REPORTER = built('reporters/graph.js');
export const OVERRIDABLE_PLUGIN = built('watch-plugins/overridable.js');
export const WATCH_PLUGINS = {
  graph: built('watch-plugins/graph.js'),
  filename: built('watch-plugins/filename.js'),
  testname: built('watch-plugins/testname.js'),
};

type ProjectParts = Required<
  Pick<
    Config.InitialOptions,
    'testEnvironment' | 'runtime' | 'resolver' | 'transform' | 'setupFilesAfterEnv' | 'moduleFileExtensions'
  >
>;

/** A new object each time: Jest edits a config while it normalises it. */
export function projectParts(): ProjectParts {
  noteEnvironment();
  enableCompileCache();
  return {
    testEnvironment: built('environment/node.js'),
    runtime: built('runtime/index.js'),
    resolver: RESOLVER,
    transform: { [`\\.(?:[cm]?[jt]s|[jt]sx|${STYLES}|${MEDIA})$`]: TRANSFORMER },
    setupFilesAfterEnv: [built('setup/index.js')],
    // Jest 30's default. Jest 29's lacks mts and cts.
    moduleFileExtensions: ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'],
  };
}

/** The variables by which @jest/core recognises a coding agent. It does not export them. */
const AGENT_VARIABLES = [
  'AI_AGENT',
  'AUGMENT_AGENT',
  'CLAUDE_CODE',
  'CLAUDECODE',
  'CODEX_SANDBOX',
  'CODEX_THREAD_ID',
  'CURSOR_AGENT',
  'GEMINI_CLI',
  'GOOSE_PROVIDER',
  'OPENCODE',
  'REPL_ID',
];

/** The reporter that Jest would choose if `reporters` were not set. */
export function usualReporter(): string {
  const isAgent = AGENT_VARIABLES.some((name) => process.env[name]);
  return isAgent && 'AgentReporter' in requireFromJest<object>('@jest/reporters') ? 'agent' : 'default';
}
