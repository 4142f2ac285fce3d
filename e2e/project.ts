import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** A folder whose node_modules holds Jest and the built product. */
export const root = process.env.SLIPSTREAM_E2E_ROOT!;
const modules = path.join(root, 'node_modules');

export const jestBin = path.join(modules, 'jest', 'bin', 'jest.js');
export const jestMajor = parseInt(
  JSON.parse(fs.readFileSync(path.join(modules, 'jest', 'package.json'), 'utf8')).version,
);

/** Each path's text, or an object to write as JSON. */
export type Files = Record<string, string | object>;

export interface Run {
  status: number | null;
  stdout: string;
  /** Standard output, then standard error. */
  output: string;
}

export interface JestRun extends Run {
  passed: number;
  failed: number;
}

/** A jest.config.cjs that calls `withSlipstream`. */
export const configWith = (options: object, config: object = {}): Files => ({
  'jest.config.cjs': `module.exports = require('jest-slipstream/config').withSlipstream(${JSON.stringify(config)}, ${JSON.stringify(options)});`,
});

/** A small project on disk. Without a jest.config.* among its files, its config is the preset alone. */
export class Project {
  private readonly home = fs.mkdtempSync(path.join(root, 'project-'));
  readonly dir = path.join(this.home, 'app');
  /** A plain shell's, with a temporary folder, and so a Jest cache, of the project's own. */
  readonly env = {
    PATH: process.env.PATH,
    SystemRoot: process.env.SystemRoot,
    NO_COLOR: '1',
    TMPDIR: path.join(this.home, 'tmp'),
    TEMP: path.join(this.home, 'tmp'),
  };

  constructor(files: Files) {
    fs.mkdirSync(this.env.TMPDIR);
    const hasConfig = Object.keys(files).some((name) => name.startsWith('jest.config.'));
    this.write({
      'package.json': { name: 'app' },
      ...(hasConfig ? {} : { 'jest.config.json': { preset: 'jest-slipstream' } }),
      ...files,
    });
  }

  path(name: string): string {
    return path.join(this.dir, name);
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content));
    }
  }

  node(args: string[], env: object = {}): Run {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.dir,
      env: { ...this.env, ...env },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 180_000,
    });
    return { status, stdout, output: stdout + stderr };
  }

  jest(args: string[] = [], env: object = {}): JestRun {
    const file = path.join(this.home, 'result.json');
    fs.rmSync(file, { force: true });
    const run = this.node([jestBin, '--json', `--outputFile=${file}`, ...args], env);
    const result = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {};
    return { ...run, passed: result.numPassedTests ?? 0, failed: result.numFailedTests ?? 0 };
  }

  slipstream(...args: string[]): Run {
    return this.node([path.join(modules, 'jest-slipstream', 'build', 'cli', 'index.js'), ...args]);
  }
}

/** Fails with Jest's output unless the run succeeded with exactly this many passed tests. */
export function expectPasses(run: JestRun, count: number): void {
  if (run.status !== 0 || run.passed !== count) {
    throw new Error(`Expected ${count} passed tests, got ${run.passed} (exit ${run.status}):\n${run.output}`);
  }
}
