// TypeScript 7, through its command. Its API differs from one minor version to the next, and keeps no state.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { readTsconfig } from '../../config/read-tsconfig';
import type { Compiler, CompilerSetup, Program } from './compiler';
import { IGNORED_CODES, optionsWithoutTsconfig, overrides } from './options';
import { readTscOutput, type TscError } from './tsc-output';

const MAJOR = 7;
const ONLY_LISTS_FILES = {
  listFiles: true,
  explainFiles: false,
  diagnostics: false,
  extendedDiagnostics: false,
};
/** After a syntax error in any file, tsc checks no types. The error in this text shows that it did. */
const PROBE = 'export const probe: string = 0;\n';

interface ShownConfig {
  compilerOptions: { checkJs?: boolean; types?: string[]; typeRoots?: string[]; rootDirs?: string[] };
  files?: string[];
}

/**
 * A folder under `stateDirectory` that sees the same packages as `directory`, through one link for each
 * node_modules above it. tsc looks for `types` from the tsconfig's folder, and ours is not in the project.
 */
function folderWithPackagesOf(directory: string, stateDirectory: string): string {
  const parent = path.dirname(directory);
  const outer = parent === directory ? stateDirectory : folderWithPackagesOf(parent, stateDirectory);
  const packages = path.join(directory, 'node_modules');
  if (!fs.existsSync(packages)) return outer;
  const folder = path.join(outer, 'project');
  fs.mkdirSync(folder, { recursive: true });
  try {
    fs.symlinkSync(packages, path.join(folder, 'node_modules'), 'junction');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  return folder;
}

export class NativeCompiler implements Compiler {
  readonly files: string[];
  readonly checksJs: boolean;
  private readonly folder: string;
  private readonly config: object;

  constructor(
    private readonly tsc: string,
    private readonly setup: CompilerSetup,
  ) {
    const { tsconfig, directory, stateDirectory } = setup;
    this.folder = folderWithPackagesOf(directory, stateDirectory);
    const base = tsconfig ?? this.write('default.json', this.defaultConfig());
    const absolute = (name: string): string => path.resolve(path.dirname(base), name);
    const { compilerOptions: shown, files = [] } = this.show(base);
    const { compilerOptions: written, matchPaths } = readTsconfig(base);
    this.files = files.map(absolute);
    this.checksJs = shown.checkJs === true;
    // These paths may start from `${configDir}`, which in our tsconfig is another folder.
    const compilerOptions = {
      paths:
        written.paths && Object.fromEntries(Object.keys(written.paths).map((key) => [key, matchPaths(key)])),
      types: shown.types?.map((name) => (name.startsWith('.') ? absolute(name) : name)),
      typeRoots: shown.typeRoots?.map(absolute),
      rootDirs: shown.rootDirs?.map(absolute),
      rootDir: path.parse(directory).root,
      ...overrides(written, MAJOR),
      ...ONLY_LISTS_FILES,
    };
    this.config = { extends: base, compilerOptions, include: [] };
  }

  open(roots: string[], buildInfo: string): Program {
    let result = this.check(roots, buildInfo);
    if (!result.checkedTypes) {
      // A broken file that no test loads is no reason to fail. One that is imported stays in the program.
      const broken = new Set(result.errors.map(({ file }) => file));
      const sound = roots.filter((file) => !broken.has(file));
      if (sound.length < roots.length) result = this.check(sound, buildInfo);
    }
    const { checkedTypes, files } = result;
    const errors = result.errors.filter(({ code }) => !checkedTypes || !IGNORED_CODES.has(code));
    const known = new Set(files);
    const texts = (matches: (file: string | undefined) => boolean): string[] =>
      errors.filter(({ file }) => matches(file)).map(({ text }) => text);
    return {
      setupErrors: texts((file) => !checkedTypes || file === undefined || !known.has(file)),
      files: known,
      dependenciesOf: () => files,
      errorsIn: (wanted) => texts((file) => file === wanted),
      save() {},
    };
  }

  private check(
    roots: string[],
    buildInfo: string,
  ): { errors: TscError[]; files: string[]; checkedTypes: boolean } {
    const probe = this.write('.probe.ts', PROBE);
    const name = `tsconfig.${process.pid}.json`;
    const config = this.write(name, JSON.stringify({ ...this.config, files: [...roots, probe] }));
    const output = this.run('-p', config, '--tsBuildInfoFile', buildInfo, '--pretty', `${this.setup.pretty}`);
    fs.rmSync(config);
    const { errors, files } = readTscOutput(output);
    if (errors.length === 0) throw new Error(`${this.tsc} gave no result.\n${output}`);
    const others = errors.filter(({ file }) => file !== probe);
    return {
      errors: others,
      files: files.filter((file) => file !== probe),
      checkedTypes: others.length < errors.length,
    };
  }

  private defaultConfig(): string {
    return JSON.stringify({
      compilerOptions: optionsWithoutTsconfig(MAJOR),
      include: [this.setup.directory],
    });
  }

  private show(tsconfig: string): ShownConfig {
    const output = this.run('-p', tsconfig, '--showConfig');
    if (!output.startsWith('{')) throw new Error(`${this.tsc} cannot read ${tsconfig}.\n${output}`);
    return JSON.parse(output) as ShownConfig;
  }

  private write(name: string, text: string): string {
    const file = path.join(this.folder, name);
    // Another run of Jest may be reading it.
    fs.writeFileSync(`${file}.${process.pid}`, text);
    fs.renameSync(`${file}.${process.pid}`, file);
    return file;
  }

  private run(...args: string[]): string {
    const { error, stdout, stderr } = spawnSync(process.execPath, [this.tsc, ...args], {
      encoding: 'utf8',
      maxBuffer: Infinity,
      windowsHide: true,
    });
    if (error) throw error;
    return stdout || stderr;
  }
}
