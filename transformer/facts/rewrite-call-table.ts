// A call table is compiled CommonJS that only exports what `#__PURE__` calls give, as mathjs does with its 300
// functions. A bundler drops the calls whose results go unused, and the runtime can leave them for later.
import { MagicString } from 'magic-string';
import type * as ast from 'oxc-parser';
import { HOST, type Source } from '../contract';
import { parse } from '../parse';
import { withoutComments } from './commonjs/code-text';
import { readCompiledModule } from './commonjs/compiled-module';
import type { Statement } from './commonjs/statements';

/** `const variable = exports.name = value` */
interface Row {
  variable: string;
  name: string;
  assignment: ast.AssignmentExpression;
}

const ANNOTATED = /\/\*\s*[#@]__PURE__\s*\*\/\s*$/;
/** Stands for any other kind of expression, such as a function, which would read its variables at a time of its own. */
const UNKNOWN = '?';

function variablesIn(node: ast.Node | null): string[] {
  switch (node?.type) {
    case 'Literal':
      return [];
    case 'Identifier':
      return [node.name === 'exports' || node.name === 'eval' ? UNKNOWN : node.name];
    case 'ParenthesizedExpression':
      return variablesIn(node.expression);
    case 'SequenceExpression':
      return node.expressions.flatMap(variablesIn);
    case 'ArrayExpression':
      return node.elements.flatMap(variablesIn);
    case 'ObjectExpression':
      return node.properties.flatMap(variablesIn);
    case 'CallExpression':
      return [node.callee, ...node.arguments].flatMap(variablesIn);
    case 'Property':
      return node.computed ? [UNKNOWN] : variablesIn(node.value);
    case 'MemberExpression':
      return node.computed ? [UNKNOWN] : variablesIn(node.object);
    default:
      return [UNKNOWN];
  }
}

function rowOf({ node }: Statement, text: string): Row | undefined {
  if (node.type !== 'VariableDeclaration' || node.kind !== 'const' || node.declarations.length > 1) return;
  const { id, init } = node.declarations[0]!;
  if (id.type !== 'Identifier' || init?.type !== 'AssignmentExpression' || init.operator !== '=') return;
  const { left, right } = init;
  const name = /^exports\.([\w$]+)$/.exec(text.slice(left.start, left.end))?.[1];
  const isPure = right.type === 'CallExpression' && ANNOTATED.test(text.slice(left.end, right.start));
  return name && (isPure || right.type === 'Identifier')
    ? { variable: id.name, name, assignment: init }
    : undefined;
}

function isHeader({ kind, node }: Statement, code: string): boolean {
  if (kind === 'assign') return /=\s*void 0;?$/.test(code.slice(node.start, node.end));
  return kind === 'inert' || kind === 'require' || ('directive' in node && Boolean(node.directive));
}

/** Hosted code for a call table, with its lines kept. Each variable becomes a function that gives its value. */
export function rewriteCallTable(source: Source): string | undefined {
  const parsed = parse(source);
  if (parsed.module.hasModuleSyntax) return undefined;
  const code = withoutComments(parsed);
  const statements = readCompiledModule(parsed, code)?.statements ?? [];
  const start = statements.findIndex((statement) => !isHeader(statement, code));
  const rows = statements.slice(start).map((statement) => rowOf(statement, source.text));
  if (start < 0 || !rows.every((row) => row !== undefined)) return undefined;

  const places = new Map(rows.map(({ variable }, place) => [variable, place]));
  const edits = new MagicString(source.text);
  for (const [place, { name, assignment }] of rows.entries()) {
    const { left, right } = assignment;
    const variables = new Set(variablesIn(right));
    const inputs = [...variables].filter((variable) => places.has(variable));
    if (variables.has(UNKNOWN) || inputs.some((variable) => places.get(variable)! >= place)) return undefined;
    const lines = code.slice(left.start, right.start).replace(/[^\n]+/g, '');
    edits.update(
      left.start,
      right.start,
      `${HOST}.exportCall("${name}", [${inputs}], (${inputs}) => ${lines}`,
    );
    edits.appendLeft(right.end, ')');
  }
  return edits.toString();
}
