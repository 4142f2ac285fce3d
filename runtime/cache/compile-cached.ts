// The transformer's functions behind the disk cache. A warm run never loads a parser.
import { withRealBuiltIns } from '../../system/real-built-ins';
import { cacheKey, withInputStates } from '../../transformer/cache-key';
import type { Compiled, Settings, Source } from '../../transformer/contract';
import { areCurrent, withInputs } from '../../transformer/declarations/inputs';
import type { Code } from './compiled-module';
import { diskState } from '../interception/disk-writes';
import type { DiskCache } from './disk-cache';

export interface HashedSource extends Source {
  hash: string;
}

const CALLS_IMPORT = /(?<![\w$.])import\s*\(/;
const RE_EXPORTS = /\bget\b|__exportStar|_export_star|__reExport/;

function compile(source: Source, settings: Settings): Compiled {
  if (settings.marks) {
    const { compileWithMarks } =
      require('../../transformer/functions/add-marks') as typeof import('../../transformer/functions/add-marks');
    return compileWithMarks(source, settings);
  }
  return (require('../../transformer/compile') as typeof import('../../transformer/compile')).compile(
    source,
    settings,
  );
}

/** `retrace` takes our map of the source further back, when the source is another compiler's output. */
export function compileCached(
  disk: DiskCache,
  source: HashedSource,
  settings: Settings,
  retrace: (map: string) => string = (map) => map,
): Code {
  const key = cacheKey(source.path, source.hash, settings, 'code');
  const { hasMap, ...code } = disk.remember(
    key,
    () => {
      const { result, inputs } = withInputs(diskState(), () => compile(source, settings));
      const { map, ...compiled } = result;
      return { ...compiled, inputs, hasMap: map !== undefined };
    },
    ({ inputs }) => areCurrent(inputs, diskState()),
  );
  if (!hasMap) return code;
  const mapKey = `${withInputStates(key, code.inputs)}.map`;

  // Few modules ever show in a stack trace, so a map is made when it is asked for.
  let isWritten = false;
  const write = (): void => {
    if (isWritten) return;
    try {
      withRealBuiltIns(() => disk.ensureJsonFile(mapKey, () => retrace(compile(source, settings).map!())));
      isWritten = true;
    } catch {
      // The disk may be hidden, as by mock-fs. An error here would take the place of the stack trace.
    }
  };
  return { ...code, original: source.text, map: { path: disk.pathOf(mapKey), write } };
}

/** A CommonJS file with its `import()` calls, and if it may be lazy its re-exports, handed to the runtime. */
export function rewriteCached(
  disk: DiskCache,
  source: HashedSource,
  settings: Settings,
  mayBeLazy: boolean,
): string {
  const callsImport = CALLS_IMPORT.test(source.text);
  const mayBeBarrel = mayBeLazy && RE_EXPORTS.test(source.text);
  if (!callsImport && !mayBeBarrel) return source.text;

  const rewritten = disk.remember(
    cacheKey(source.path, source.hash, settings, `rewrite ${mayBeBarrel}`),
    () => {
      const { path } = source;
      let { text } = source;
      try {
        if (mayBeBarrel) {
          const { rewriteCommonJsBarrel } =
            require('../../transformer/facts/rewrite-barrel') as typeof import('../../transformer/facts/rewrite-barrel');
          text = rewriteCommonJsBarrel({ path, text }) ?? text;
        }
        if (callsImport) {
          const { rewriteDynamicImports } =
            require('../../transformer/rewrite-dynamic-imports') as typeof import('../../transformer/rewrite-dynamic-imports');
          text = rewriteDynamicImports({ path, text }) ?? text;
        }
      } catch {
        // V8 has the last word on a file that was never meant to be transformed.
      }
      return text === source.text ? null : text;
    },
  );
  return rewritten ?? source.text;
}
