// Wraps a config's export in `withSlipstream`, for one that cannot be edited.
import type { Node } from 'oxc-parser';
import type { CodeStyle } from './code-style';
import type { ConfigSource } from './config-source';

export interface Wrapping {
  options: Record<string, unknown>;
  /** If set, `withoutCompilers` goes around the export first, and leaves them these files. */
  except: string[] | undefined;
  /** ts-node checks a config's types, and an object without a type of its own may not pass for a config. */
  isCast: boolean;
}

const ENTRY_POINT = 'jest-slipstream/config';
/** Comments that only count at the top of a file. */
const HEADER = /^\/\*\*?[^]*?@jest-config-loader|@ts-(?:no)?check|^\/\* *eslint|licen[cs]e|copyright/i;

function call(expression: string, { options, except, isCast }: Wrapping, style: CodeStyle): string {
  let inner = isCast ? `(${expression}) as {}` : expression;
  if (except) inner = `withoutCompilers(${inner}${except.length > 0 ? `, ${style.value({ except })}` : ''})`;
  return `withSlipstream(${inner}${Object.keys(options).length > 0 ? `, ${style.value(options)}` : ''})`;
}

function wrapExport(source: ConfigSource, wrap: (code: string) => string, style: CodeStyle): ConfigSource {
  const { text, program } = source;
  const append = (to: ConfigSource, statement: string): ConfigSource =>
    to.splice(
      to.text.trimEnd().length,
      to.text.length,
      style.eol + style.eol + statement + style.semicolon + style.eol,
    );
  const exported = source.exported();
  const statement =
    exported && program.body.find(({ start, end }) => start <= exported.start && exported.end <= end);
  const isLast = statement === program.body.at(-1);

  if (statement?.type === 'ExportNamedDeclaration') {
    const specifier = statement.specifiers.find(({ local }) => local === exported)!;
    const name = source.textOf(specifier.local);
    if (!statement.source) {
      const rest = statement.specifiers
        .filter((other) => other !== specifier)
        .map((other) => source.textOf(other));
      const others = rest.length > 0 ? `export { ${rest.join(', ')} }${style.semicolon}` : '';
      return append(source.splice(statement.start, statement.end, others), `export default ${wrap(name)}`);
    }
    const binding = name === 'default' ? 'config' : `{ ${name} as config }`;
    const declaration = `import ${binding} from ${source.textOf(statement.source)}${style.semicolon}`;
    return append(
      source.splice(statement.start, statement.end, declaration),
      `export default ${wrap('config')}`,
    );
  }
  if (statement && (statement.type === 'ExpressionStatement' ? isLast : /Export/.test(statement.type))) {
    // A function declaration needed no semicolon, and its name may be used elsewhere.
    const end = exported.type === 'FunctionDeclaration' ? style.semicolon : '';
    return source.splice(exported.start, exported.end, wrap(text.slice(exported.start, exported.end)) + end);
  }
  // The export is set in a branch, or changed after it is set.
  return append(source, `module.exports = ${wrap('module.exports')}`);
}

function isImport(statement: Node, source: ConfigSource): boolean {
  if (statement.type === 'ExpressionStatement') return Boolean(statement.directive);
  return (
    statement.type === 'ImportDeclaration' ||
    /^\w+ [^=]+=\s*require\([^()]*\);?$/.test(source.textOf(statement))
  );
}

function addImport(source: ConfigSource, names: string[], style: CodeStyle): ConfigSource {
  const { body } = source.program;
  const list = `{ ${names.join(', ')} }`;
  const isModule = body.some(({ type }) => /^(?:Import|Export|TSExport)/.test(type));
  const from = style.string(ENTRY_POINT);
  const line =
    (isModule ? `import ${list} from ${from}` : `const ${list} = require(${from})`) + style.semicolon;

  const lastImport = body[body.findIndex((statement) => !isImport(statement, source)) - 1];
  const header = source.comments.findLast(
    (comment) => comment.end <= body[0]!.start && HEADER.test(source.textOf(comment)),
  );
  const after = lastImport ?? header ?? source.program.hashbang;
  if (!after) return source.splice(0, 0, line + style.eol + style.eol);
  const at = after.end + /^[ \t]*(?:\/\/.*)?/.exec(source.text.slice(after.end))![0].length;
  return source.splice(at, at, style.eol + line);
}

export function wrapConfig(source: ConfigSource, wrapping: Wrapping, style: CodeStyle): ConfigSource {
  const names = ['withSlipstream', ...(wrapping.except ? ['withoutCompilers'] : [])];
  const missing = names.filter((name) => !new RegExp(`\\{[^{}]*\\b${name}\\b[^{}(]*\\}`).test(source.text));
  const wrapped = wrapExport(source, (code) => call(code, wrapping, style), style);
  return missing.length > 0 ? addImport(wrapped, missing, style) : wrapped;
}
