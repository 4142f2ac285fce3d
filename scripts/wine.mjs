// Runs Windows' own Node on Linux. It needs micromamba, and Debian's wine, wine64 and binutils-mingw-w64-x86-64.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const NODE = 'nodejs=20.20.0';
const TOOLS = ['micromamba', 'wine', 'wineserver', 'x86_64-w64-mingw32-ld'];

/** The flags with which npm installs the native packages that Windows would get. */
export const FOR_WINDOWS = ['--os=win32', '--cpu=x64', '--ignore-scripts'];

/** Wine shows the host's disk as drive Z. */
export const windowsPath = (file) => path.win32.join('Z:', file);

export class Wine {
  static missingTools() {
    return TOOLS.filter((tool) => spawnSync(tool, ['--version']).error);
  }

  /** Sets up Node and a Windows 10 in a new folder. */
  constructor(home) {
    this.home = home;
    this.env = { ...process.env, WINEPREFIX: path.join(home, 'prefix'), WINEDEBUG: '-all' };
    fs.mkdirSync(home);
    const packages = ['--platform=win-64', '--channel=conda-forge', '--no-deps', NODE];
    this.#run('micromamba', 'create', '--yes', `--prefix=${path.join(home, 'node')}`, ...packages);
    this.#run('wine', 'winecfg', '-v', 'win10');
    // Addons that are written in Rust take random bytes from a library that Wine 8 lacks.
    const library = 'prefix/drive_c/windows/system32/bcryptprimitives.dll';
    if (!fs.existsSync(path.join(home, library))) {
      fs.writeFileSync(path.join(home, 'random.def'), 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n');
      this.#run('x86_64-w64-mingw32-ld', '--shared', '--entry=0', 'random.def', '-o', library);
    }
    this.#run('wineserver', '--wait');
  }

  /** Gives the exit status. Under Wine, Node cannot write to a pipe of the host's, so its output goes by a file. */
  node(args, { cwd, env }) {
    const log = path.join(this.home, 'output.txt');
    const output = fs.openSync(log, 'w');
    const { status } = spawnSync('wine', [path.join(this.home, 'node', 'node.exe'), ...args], {
      cwd,
      env: { ...this.env, ...env },
      stdio: ['ignore', output, output],
    });
    fs.closeSync(output);
    this.#run('wineserver', '--wait');
    process.stdout.write(fs.readFileSync(log));
    return status;
  }

  #run(command, ...args) {
    execFileSync(command, args, { cwd: this.home, env: this.env, stdio: ['ignore', 'ignore', 'inherit'] });
  }
}
