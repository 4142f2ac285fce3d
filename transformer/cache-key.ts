import { readFileSync } from 'node:fs';
import path from 'node:path';
import { contentHash } from '../system/content-hash';
import { BUILD_DIR } from '../config/paths';
import type { Settings } from './contract';
import type { Input } from './declarations/inputs';

const COMPILERS = ['oxc-parser', 'magic-string', '@swc/core'];
const optionHashes = new WeakMap<object, string>();
let toolchain: string | undefined;

/** Our build, the libraries that shape its output, and the Node whose syntax decides what is lowered. */
export function toolchainId(): string {
  return (toolchain ??= contentHash(
    [
      readFileSync(path.join(BUILD_DIR, 'build-id'), 'utf8'),
      BUILD_DIR,
      process.version,
      ...COMPILERS.map((name) => readFileSync(require.resolve(`${name}/package.json`), 'utf8')),
    ].join('\0'),
  ));
}

/** Equal for equal settings, and cheap to ask for again. */
export function settingsKey({
  rules,
  compilerOptions,
  hosted,
  instrument,
  injectCoverage,
  marks = false,
}: Settings): string {
  let options = compilerOptions && optionHashes.get(compilerOptions);
  if (compilerOptions && !options) {
    optionHashes.set(compilerOptions, (options = contentHash(JSON.stringify(compilerOptions))));
  }
  return `${rules} ${hosted} ${instrument} ${injectCoverage} ${marks} ${options}`;
}

/** Tells apart the results that one key has had for different states of other files. */
export function withInputStates(key: string, inputs: Input[] | undefined): string {
  return inputs?.length
    ? contentHash([key, ...inputs.flatMap(({ path, state }) => [path, state])].join('\0'))
    : key;
}

/** Covers all that compiled code depends on, but for its inputs. `hash` is the source's. */
export function cacheKey(file: string, hash: string, settings: Settings, variant: string): string {
  return contentHash([toolchainId(), file, hash, settingsKey(settings), variant].join('\0'));
}
