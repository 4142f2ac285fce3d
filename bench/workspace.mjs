// A generated project beside the built product, and timed runs of real Jest in it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import installProduct from '../e2e/install-product.cjs';

installProduct();
const root = process.env.SLIPSTREAM_E2E_ROOT;
const JEST = path.join(root, 'node_modules', 'jest', 'bin', 'jest.js');
const SLIPSTREAM = path.join(root, 'node_modules', 'jest-slipstream', 'build', 'cli', 'index.js');

export const TOOLS = {
  '@swc/jest': { transform: { '\\.ts$': '@swc/jest' } },
  'ts-jest': { transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] } },
  slipstream: { preset: 'jest-slipstream' },
};

export class Workspace {
  constructor(name, files) {
    this.dir = path.join(root, name);
    this.outside = path.join(root, `${name}-scratch`);
    fs.mkdirSync(this.outside);
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.dir, file)), { recursive: true });
      fs.writeFileSync(path.join(this.dir, file), text);
    }
  }

  /** The arguments that run one folder's tests under one tool, which has a cache of its own. */
  configure(tool, folder, settings = {}) {
    const file = path.join(this.outside, 'jest.config.json');
    const config = {
      ...TOOLS[tool],
      ...settings,
      rootDir: this.dir,
      cacheDirectory: this.cacheOf(tool),
      testMatch: [`<rootDir>/${folder}/*.test.ts`],
    };
    fs.writeFileSync(file, JSON.stringify(config));
    return [`--config=${file}`, '--no-watchman'];
  }

  cacheOf(tool) {
    return path.join(this.outside, tool.replace(/\W/g, ''));
  }

  forget(tool) {
    for (const folder of [this.cacheOf(tool), path.join(this.dir, '.slipstream')])
      fs.rmSync(folder, { recursive: true, force: true });
  }

  edit(file) {
    fs.appendFileSync(path.join(this.dir, file), '// edited\n');
  }

  jest(args) {
    return this.time([JEST, ...args]);
  }

  slipstream(args) {
    return this.time([SLIPSTREAM, ...args]);
  }

  /** Seconds for the whole process, and the sum of the peak memory of it and its workers. */
  time(args) {
    const memoryFile = path.join(this.outside, 'memory.txt');
    fs.writeFileSync(memoryFile, '');
    const preload = `--require ${JSON.stringify(path.join(import.meta.dirname, 'peak-memory.cjs'))}`;
    const env = { PATH: process.env.PATH, NODE_OPTIONS: preload, BENCH_MEMORY_FILE: memoryFile };
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.dir,
      env,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stderr.slice(-2000)}`);
    const kilobytes = fs
      .readFileSync(memoryFile, 'utf8')
      .split('\n')
      .reduce((sum, line) => sum + Number(line), 0);
    return { seconds, megabytes: kilobytes / 1024, stdout };
  }

  /** Seconds from saving a file in watch mode to the end of the run that follows. */
  async watchRerun(args, file) {
    const child = spawn(process.execPath, [JEST, '--watchAll', ...args], {
      cwd: this.dir,
      env: { PATH: process.env.PATH },
      stdio: ['pipe', 'ignore', 'pipe'],
    });
    let output = '';
    child.stderr.on('data', (chunk) => (output += chunk));
    const finished = async () => {
      while (!output.includes('Ran all test suites')) await once(child.stderr, 'data');
      if (output.includes('failed')) throw new Error(`A run in watch mode failed:\n${output.slice(-2000)}`);
      output = '';
    };
    try {
      await finished();
      // Jest ignores a change that comes while it is still winding a run up.
      await new Promise((resolve) => setTimeout(resolve, 1000));
      const start = performance.now();
      this.edit(file);
      await finished();
      return { seconds: (performance.now() - start) / 1000 };
    } finally {
      child.kill('SIGKILL');
    }
  }
}
