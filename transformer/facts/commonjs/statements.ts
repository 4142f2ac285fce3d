// The statements that tsc, Babel, SWC, esbuild and Rollup write for `import` and `export`.
import type * as ast from 'oxc-parser';

export interface Getter {
  name: string;
  /** The variable that it gives, or gives a property of. */
  variable: ast.IdentifierReference | undefined;
}

type Shape =
  /** Sets no enumerable key, though it may mention `exports`. */
  | { kind: 'inert' }
  /** esbuild's `module.exports = __toCommonJS(object)`. */
  | { kind: 'adopt'; object: string }
  | { kind: 'require'; variable: string; specifier: string; call: ast.Node; value: ast.Node }
  | { kind: 'assign'; names: string[] }
  | { kind: 'getter'; getters: Getter[]; descriptor: ast.ObjectExpression }
  | { kind: 'getter-map'; getters: Getter[]; object: string; map: ast.ObjectExpression }
  | { kind: 'star'; specifier: string; object: string }
  | { kind: 'star-loop'; variable: string }
  | { kind: 'other' };

export type Statement = Shape & { node: ast.Node };

const INTEROP =
  /^(?:[\w$]+\.)?(?:__import(?:Default|Star)|_interopRequire(?:Default|Wildcard)\d*|_interop_require_(?:default|wildcard)(?:\._)?|__toESM)$/;
const STAR_HELPER = /^(?:\(0,)?(?:[\w$]+\.)?(?:__?exportStar|_export_star(?:\._)?)\)?$/;
const INERT = [
  /^Object\.defineProperty\(exports,"__esModule",\{value:true\}\)$/,
  /^Object\.defineProperty\(exports,Symbol\.toStringTag,\{value:"Module"\}\)$/,
  /^Object\.defineProperties\(exports,\{__esModule:\{value:true\},\[Symbol\.toStringTag\]:\{value:"Module"\}\}\)$/,
  // tsc's helpers.
  /^var(__\w+)=\(this&&this\.\1\)\|\|/,
  // A hint for Node's own lexer, which never runs.
  /^0&&/,
];
const STAR_LOOP = new RegExp(
  String.raw`^Object\.keys\(([\w$]+)\)\.forEach\(function\((\w+)\)\{` +
    // Babel's guards, or Rollup's.
    String.raw`(?:if\(\2==="default"\|\|\2==="__esModule"\)return` +
    String.raw`(?:if\(Object\.prototype\.hasOwnProperty\.call\(_exportNames,\2\)\)return)?` +
    String.raw`(?:if\(\2inexports&&exports\[\2\]===\1\[\2\]\)return)?` +
    String.raw`|if\(\2!=="default"&&!(?:Object\.prototype\.hasOwnProperty\.call\(exports,|exports\.hasOwnProperty\()\2\)\))` +
    String.raw`(?:Object\.defineProperty\(exports,\2,\{enumerable:true,get:(?:function(?:get)?\(\)\{return\1\[\2\]\}|\(\)=>\1\[\2\])\}\)` +
    String.raw`|exports\[\2\]=\1\[\2\])\}\)$`,
);

/** Without what a formatter may change. */
function compact(code: string, { start, end }: ast.Span): string {
  return code
    .slice(start, end)
    .replace(/[\s;]+|,(?=\s*[)}])/g, '')
    .replaceAll("'", '"');
}

function stringIn(node: ast.Node | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

function nameIn(node: ast.Node | undefined): string | undefined {
  return node?.type === 'Identifier' ? node.name : undefined;
}

export function requiredBy(node: ast.Node | undefined): string | undefined {
  if (node?.type !== 'CallExpression' || nameIn(node.callee) !== 'require') return undefined;
  return stringIn(node.arguments[0]);
}

function withoutInterop(node: ast.Node, code: string): ast.Node {
  const isInterop = node.type === 'CallExpression' && INTEROP.test(compact(code, node.callee));
  return (isInterop && node.arguments[0]) || node;
}

function getterVariable(getter: ast.Node, code: string): Getter['variable'] {
  if (getter.type !== 'FunctionExpression' && getter.type !== 'ArrowFunctionExpression') return undefined;
  let result: ast.Node | null | undefined = getter.body;
  if (result?.type === 'BlockStatement') {
    const first: ast.Node | undefined = result.body[0];
    result = first?.type === 'ReturnStatement' ? first.argument : undefined;
  }
  if (result?.type === 'MemberExpression') result = withoutInterop(result.object, code);
  return result?.type === 'Identifier' ? (result as ast.IdentifierReference) : undefined;
}

function propertiesOf(object: ast.ObjectExpression): Map<string, ast.Node> | undefined {
  const properties = new Map<string, ast.Node>();
  for (const property of object.properties) {
    if (property.type !== 'Property' || property.computed) return undefined;
    properties.set(nameIn(property.key) ?? String((property.key as ast.StringLiteral).value), property.value);
  }
  return properties;
}

function classifyCall(
  { callee, arguments: [first, second, third] }: ast.CallExpression,
  code: string,
): Shape | void {
  if (callee.type !== 'Identifier' && callee.end - callee.start > 80) return;
  const helper = compact(code, callee);
  const object = nameIn(first);
  const name = stringIn(second);
  if (
    helper === 'Object.defineProperty' &&
    object === 'exports' &&
    name &&
    third?.type === 'ObjectExpression'
  ) {
    const descriptor = propertiesOf(third);
    const get = descriptor?.get('get');
    const enumerable = descriptor?.get('enumerable');
    if (descriptor?.size !== 2 || !get || !enumerable || compact(code, enumerable) !== 'true') return;
    return { kind: 'getter', getters: [{ name, variable: getterVariable(get, code) }], descriptor: third };
  }
  if (/^__?export$/.test(helper) && object && second?.type === 'ObjectExpression') {
    const properties = propertiesOf(second);
    if (!properties) return;
    const getters = Array.from(properties, ([name, get]) => ({ name, variable: getterVariable(get, code) }));
    return { kind: 'getter-map', getters, object, map: second };
  }
  const specifier = requiredBy(helper === '__reExport' ? second : first);
  if (!specifier) return;
  if (helper === '__reExport' && object && third) return { kind: 'star', specifier, object };
  if (STAR_HELPER.test(helper) && nameIn(second) === 'exports')
    return { kind: 'star', specifier, object: 'exports' };
}

function classifyAssignment(node: ast.Node): Shape | void {
  const names: string[] = [];
  for (; node.type === 'AssignmentExpression' && node.operator === '='; node = node.right) {
    const { left } = node;
    if (left.type !== 'MemberExpression' || left.computed || nameIn(left.object) !== 'exports') break;
    names.unshift(nameIn(left.property)!);
  }
  if (names.length > 0) return { kind: 'assign', names };
}

function classifyRequire({ id, init }: ast.VariableDeclarator, code: string): Shape | void {
  if (!init || id.type !== 'Identifier') return;
  const call = withoutInterop(init, code);
  const specifier = requiredBy(call);
  if (specifier) return { kind: 'require', variable: id.name, specifier, call, value: init };
}

function classify(node: ast.Node, code: string): Shape | void {
  if (node.type !== 'VariableDeclaration' && node.type !== 'ExpressionStatement') return;
  // Enough for the longest pattern, however it is laid out.
  const text = compact(code, { start: node.start, end: Math.min(node.end, node.start + 1000) });
  if (INERT.some((pattern) => pattern.test(text))) return { kind: 'inert' };
  if (node.type === 'VariableDeclaration') {
    return node.declarations.length === 1 ? classifyRequire(node.declarations[0]!, code) : undefined;
  }
  const variable = STAR_LOOP.exec(text)?.[1];
  if (variable) return { kind: 'star-loop', variable };
  const object = /^module\.exports=__toCommonJS\(([\w$]+)\)$/.exec(text)?.[1];
  if (object) return { kind: 'adopt', object };
  const { expression } = node;
  return expression.type === 'CallExpression'
    ? classifyCall(expression, code)
    : classifyAssignment(expression);
}

/** `code` is the program's text without comments. */
export function classifyStatements(program: ast.Program, code: string): Statement[] {
  return program.body.map((node) => ({ ...(classify(node, code) ?? { kind: 'other' }), node }));
}
