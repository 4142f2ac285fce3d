import { MagicString } from 'magic-string';
import type { Span } from 'oxc-parser';
import { HOST, type Source } from '../contract';
import { parse } from '../parse';
import { withoutComments } from './commonjs/code-text';
import { readCompiledModule, type CompiledModule } from './commonjs/compiled-module';
import { mayBeBarrel } from './commonjs/may-be-barrel';
import type { Getter, Statement } from './commonjs/statements';

/** Stands in for SWC's and esbuild's helper, which takes either getters or functions. */
const DEFINE_GETTERS =
  ';(function (all) { for (var name in all) Object.defineProperty(exports, name, { enumerable: true, ' +
  'configurable: true, get: Object.getOwnPropertyDescriptor(all, name).get || all[name] }); })(';

const gettersOf = (statement: Statement): Getter[] => ('getters' in statement ? statement.getters : []);
const hostCall = (method: string, specifier: string): string =>
  `${HOST}.${method}(${JSON.stringify(specifier)})`;

function tally(names: Iterable<string | undefined>): Map<string | undefined, number> {
  const counts = new Map<string | undefined, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/** The required variables that are only re-exported, each with the number of getters that read it. */
function onlyReExported({ statements, required }: CompiledModule, code: string): Map<string, number> {
  const words = (statement: Statement): string[] => {
    if (statement.kind === 'star' || statement.kind === 'star-loop') return [];
    const text = code.slice(statement.node.start, statement.node.end);
    if (statement.kind === 'require') {
      const { call, value } = statement;
      const interop = code.slice(value.start, call.start) + code.slice(call.end, value.end);
      return [statement.variable, ...(interop.match(/[\w$]+/g) ?? [])];
    }
    // Rollup names a variable after its module, so the export often has that name too.
    const body =
      statement.kind === 'getter' ? code.slice(statement.descriptor.start, statement.node.end) : text;
    return body.match(/(?<![\w$]|[^.]\.)[\w$]+/g) ?? [];
  };
  const uses = tally(statements.flatMap(words));
  const getters = tally(statements.flatMap(gettersOf).map(({ variable }) => variable?.name));
  const starred = new Set(statements.flatMap((each) => (each.kind === 'star-loop' ? each.variable : [])));
  const variables = new Map<string, number>();
  for (const variable of required.keys()) {
    const reads = getters.get(variable) ?? 0;
    if ((reads > 0 || starred.has(variable)) && uses.get(variable) === reads + 1)
      variables.set(variable, reads);
  }
  return variables;
}

function rewrite(compiled: CompiledModule, deferred: Map<string, number>, text: string): string {
  const edits = new MagicString(text);
  const replace = ({ start, end }: Span, code: string): void => {
    edits.update(start, end, code + text.slice(start, end).replace(/[^\n]+/g, ''));
  };

  compiled.statements.forEach((statement, index) => {
    const { node } = statement;
    const lazyReads = gettersOf(statement).filter(({ variable }) => variable && deferred.has(variable.name));
    for (const { variable } of lazyReads) edits.appendLeft(variable!.end, '()');

    switch (statement.kind) {
      case 'require': {
        const { variable, specifier, call, value } = statement;
        if (!deferred.has(variable)) return;
        const next = compiled.statements[index + 1];
        // Otherwise it stays, as it holds the module's place in the order in which they run.
        const isStarNext = next?.kind === 'star-loop' && next.variable === variable;
        if (isStarNext && deferred.get(variable) === 0) return replace(node, ';');
        if (call === value) return replace(call, hostCall('defer', specifier));
        const interop = `${text.slice(value.start, call.start)}__load()${text.slice(call.end, value.end)}`;
        const once = `((__load, __value) => () => (__value ??= ${interop}))(${hostCall('defer', specifier)})`;
        return void edits.update(
          value.start,
          value.end,
          once + text.slice(call.start, call.end).replace(/[^\n]+/g, ''),
        );
      }
      case 'getter':
        if (lazyReads.length > 0) edits.appendLeft(statement.descriptor.start + 1, ' configurable: true,');
        return;
      case 'getter-map':
        return replace({ start: node.start, end: statement.map.start }, DEFINE_GETTERS);
      case 'adopt':
        // The host adds a star's names to the exports that the module started with.
        return replace(node, 'Object.defineProperty(exports, "__esModule", { value: true });');
      case 'star':
        return replace(node, `${hostCall('exportStar', statement.specifier)};`);
      case 'star-loop':
        return replace(node, `${hostCall('exportStar', compiled.required.get(statement.variable)!)};`);
    }
  });
  return edits.toString();
}

/** Hosted code for a compiled CommonJS barrel, with its lines kept. Undefined for any other file. */
export function rewriteCommonJsBarrel(source: Source): string | undefined {
  if (!mayBeBarrel(source.text)) return undefined;
  const parsed = parse(source);
  if (parsed.module.hasModuleSyntax) return undefined;
  const code = withoutComments(parsed);
  const compiled = readCompiledModule(parsed, code);
  if (!compiled) return undefined;
  const deferred = onlyReExported(compiled, code);
  if (deferred.size === 0 && compiled.starExports.length === 0) return undefined;
  return rewrite(compiled, deferred, source.text);
}
