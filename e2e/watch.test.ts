import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { configWith, jestBin, Project, type Files } from './project';

const hasTmux = spawnSync('tmux', ['-V']).status === 0;

/** Each test file notes that it ran, so that a run's selection can be read back exactly. */
const testFile = (name: string, body: string) =>
  `${body}\ntest('${name} works', () => require('fs').appendFileSync('runs.txt', '${name}'));`;

const FILES = {
  'src/name.ts': `export const name = 'one';`,
  'src/greet (1).ts': `import { name } from './name'; export const greeting = name;`,
  'src/other.ts': 'export const other = 1;',
  'a.test.ts': testFile('a', `import './src/name';`),
  'b.test.ts': testFile('b', `import './src/greet (1)';`),
  'c.test.ts': testFile('c', `import './src/other';`),
  'runs.txt': '',
};

/** Jest in watch mode, in a tmux server of its own. */
class Terminal {
  constructor(readonly project: Project) {}

  private tmux(...args: string[]): string {
    const { dir: cwd, env } = this.project;
    const socket = path.join(env.TMPDIR, 'tmux');
    return spawnSync('tmux', ['-u', '-f', '/dev/null', '-S', socket, ...args], { cwd, env, encoding: 'utf8' })
      .stdout;
  }

  start(...args: string[]): void {
    this.tmux('new-session', '-d', '-x', '120', '-y', '50', process.execPath, jestBin, '-i', ...args);
  }

  stop(): void {
    this.tmux('kill-server');
  }

  press(...keys: string[]): void {
    this.tmux('send-keys', ...keys);
  }

  private async until(wanted: string, holds: (screen: string) => boolean): Promise<string> {
    let screen = '';
    for (let tries = 0; tries < 600; tries++) {
      screen = this.tmux('capture-pane', '-p');
      if (holds(screen)) return screen;
      await sleep(100);
    }
    throw new Error(`The screen never showed ${wanted}:\n${screen}`);
  }

  shows(pattern: RegExp): Promise<string> {
    return this.until(String(pattern), (screen) => pattern.test(screen));
  }

  /** The names of the tests that ran because of an action. */
  async runAfter(action: () => void): Promise<string> {
    this.project.write({ 'runs.txt': '' });
    action();
    await this.until('a run', () => this.project.read('runs.txt') !== '');
    await this.shows(/Watch Usage/);
    return [...this.project.read('runs.txt')].sort().join('');
  }

  async choose(key: string, text: string, offered: RegExp): Promise<string> {
    this.press(key);
    await this.shows(/Mode Usage/);
    this.press('-l', text);
    await this.shows(offered);
    return this.runAfter(() => this.press('Enter'));
  }
}

let terminal: Terminal;
const open = (files: Files) => (terminal = new Terminal(new Project({ ...FILES, ...files })));
const edit = (name: string) => () =>
  terminal.project.write({ [name]: `${terminal.project.read(name)}\n// edit` });

(hasTmux || process.env.CI ? describe : describe.skip)('watch mode (needs tmux)', () => {
  afterEach(() => terminal.stop());

  test('g keeps to the tests that reach a file, until another key replaces the focus', async () => {
    open({});
    expect(await terminal.runAfter(() => terminal.start('--watchAll'))).toBe('abc');
    await terminal.shows(/Press g to/);

    terminal.press('g');
    await terminal.shows(/› affected .*\n.*greet \(1\)\.ts +1 test file\n.*name\.ts +2 test files\n/);
    terminal.press('Escape');
    await terminal.shows(/Press g to/);

    expect(await terminal.choose('g', 'name', /› src\/name\.ts/)).toBe('ab');
    expect(await terminal.runAfter(edit('src/other.ts'))).toBe('ab');
    expect(await terminal.runAfter(() => terminal.press('a'))).toBe('abc');

    expect(await terminal.choose('g', 't (', /› src\/greet/)).toBe('b');
    expect(await terminal.choose('p', 'c.test', /matches 1 file/)).toBe('c');
    expect(await terminal.choose('g', 'name', /› src\/name\.ts/)).toBe('ab');
    expect(await terminal.choose('t', 'b works', /matches 1 test/)).toBe('b');
    expect(await terminal.choose('g', 'all', /› all/)).toBe('abc');
  });

  test('"affected" makes each later run use the record, and writing the record starts no run', async () => {
    const pair = (first: number, second: number) => ({
      'src/pair.ts': `export const first = () => ${first}, second = () => ${second};`,
    });
    open({
      ...configWith({ affectedBy: 'function' }),
      ...pair(1, 1),
      'a.test.ts': testFile('a', `import './src/name'; require('./src/pair').first();`),
      'b.test.ts': testFile('b', `import './src/greet (1)'; require('./src/pair').second();`),
    });
    await terminal.runAfter(() => terminal.start('--watchAll'));
    terminal.press('g');
    await terminal.shows(/› affected/);
    terminal.press('Enter');
    await terminal.shows(/No test file is affected[^]*Watch Usage/);

    expect(await terminal.runAfter(edit('src/other.ts'))).toBe('c');
    expect(await terminal.runAfter(edit('src/name.ts'))).toBe('ab');
    expect(await terminal.runAfter(() => terminal.project.write(pair(2, 1)))).toBe('a');
    expect(await terminal.runAfter(() => terminal.project.write(pair(2, 2)))).toBe('b');
    expect(await terminal.runAfter(() => terminal.press('a'))).toBe('abc');
    await sleep(1500);
    expect(terminal.project.read('runs.txt')).toHaveLength(3);
  });

  test('on another key, it offers the files of tests that have never run, and takes in a new test', async () => {
    open(configWith({}, { watchPlugins: [['jest-slipstream/watch-plugins/graph', { key: 'd' }]] }));
    expect(await terminal.runAfter(() => terminal.start('--watchAll', 'c.test'))).toBe('c');
    expect(await terminal.shows(/Press d to/)).not.toContain('Press g');
    expect(await terminal.choose('d', 'name', /› src\/name\.ts +2 test files/)).toBe('ab');
    const addTest = () => terminal.project.write({ 'd.test.ts': testFile('d', `import './src/greet (1)';`) });
    expect(await terminal.runAfter(addTest)).toBe('abd');
  });
});
