// Finds the literals in a config file that its export is made of.
import type { Comment, Node, ObjectExpression, Program } from 'oxc-parser';
import { parseSync } from '../../transformer/oxc';
import { walk } from '../../transformer/syntax/walk';
import type { KeyPath } from '../project/config-unit';

type ObjectProperty = Extract<ObjectExpression['properties'][number], { type: 'Property' }>;

export interface FoundProperty {
  /** The literal that holds it, which may be one that is spread into the one that was searched. */
  object: ObjectExpression;
  property: ObjectProperty;
}

/** Calls that give their first argument's settings back. */
const TRANSPARENT_CALL = /^(?:[^]*\.)?(?:defineConfig|withSlipstream)$|^(?:Object\.freeze|Promise\.resolve)$/;
const WRAPPER = /^(?:Parenthesized|TSAs|TSSatisfies|TSNonNull)Expression$|^TSTypeAssertion$/;
const isFunction = (node: Node): boolean => /Function(?:Declaration|Expression)$/.test(node.type);

export function nodesIn(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const nodes: Node[] = [];
  walk(root, (node) => nodes.push(node) > 0 && enters(node));
  return nodes;
}

export class ConfigSource {
  readonly program: Program;
  readonly comments: Comment[];

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    const lang = /\.[cm]?ts$/.test(file) ? 'ts' : 'js';
    ({ program: this.program, comments: this.comments } = parseSync(file, text, {
      lang,
      sourceType: 'unambiguous',
    }));
  }

  /** The same file with `[start, end)` replaced. */
  splice(start: number, end: number, replacement: string): ConfigSource {
    return new ConfigSource(this.file, this.text.slice(0, start) + replacement + this.text.slice(end));
  }

  textOf({ start, end }: { start: number; end: number }): string {
    return this.text.slice(start, end);
  }

  /** The expression that the file exports, if it has just one. */
  exported(): Node | undefined {
    const found = nodesIn(this.program).flatMap((node): Node[] => {
      if (node.type === 'ExportDefaultDeclaration') return [node.declaration];
      if (node.type === 'TSExportAssignment') return [node.expression];
      if (node.type === 'ExportSpecifier' && this.textOf(node.exported) === 'default') return [node.local];
      return node.type === 'AssignmentExpression' && this.textOf(node.left) === 'module.exports'
        ? [node.right]
        : [];
    });
    return found.length === 1 ? found[0] : undefined;
  }

  /** Follows variables, casts and functions to the expression that gives a value. */
  resolve(node: Node, seen = new Set<Node>()): Node {
    const next = seen.has(node) ? undefined : this.step(node);
    return next ? this.resolve(next, seen.add(node)) : node;
  }

  /** The last property of that name, as a later one wins. */
  property(object: ObjectExpression, key: string): FoundProperty | undefined {
    for (const property of object.properties.toReversed()) {
      if (property.type === 'Property') {
        if (this.keyOf(property) === key) return { object, property };
        continue;
      }
      const spread = this.resolve(property.argument);
      const found = spread.type === 'ObjectExpression' && spread !== object && this.property(spread, key);
      if (found) return found;
    }
    return undefined;
  }

  /** The value at a path inside the export. `opensCalls` takes a call's argument for its result. */
  nodeAt(path: KeyPath, { opensCalls = false } = {}): Node | undefined {
    let node = this.exported();
    node &&= this.resolve(node);
    while (opensCalls && node?.type === 'CallExpression') {
      const last: Node | undefined = node.arguments.at(-1);
      node = last && this.resolve(last);
    }
    for (const key of path) {
      const child = node && this.child(node, key);
      node = child && this.resolve(child);
    }
    return node;
  }

  private child(node: Node, key: string | number): Node | undefined {
    if (node.type === 'ObjectExpression') return this.property(node, String(key))?.property.value;
    if (node.type !== 'ArrayExpression' || typeof key !== 'number') return undefined;
    const isCounted = node.elements.slice(0, key + 1).every((element) => element?.type !== 'SpreadElement');
    return (isCounted && node.elements[key]) || undefined;
  }

  private keyOf({ key, computed }: ObjectProperty): unknown {
    if (!computed && key.type === 'Identifier') return key.name;
    const value = this.resolve(key);
    if (value.type === 'TemplateLiteral' && value.expressions.length === 0)
      return value.quasis[0]!.value.cooked;
    return value.type === 'Literal' ? value.value : undefined;
  }

  private step(node: Node): Node | undefined {
    if (WRAPPER.test(node.type)) return (node as { expression: Node }).expression;
    if (node.type === 'AwaitExpression') return node.argument;
    if (node.type === 'Identifier') return this.definitionOf(node.name);
    if (isFunction(node)) return this.resultOf(node as Node & { body: Node });
    if (node.type !== 'CallExpression') return undefined;
    if (TRANSPARENT_CALL.test(this.textOf(node.callee))) return node.arguments[0];
    const callee = node.callee.type === 'Identifier' ? this.definitionOf(node.callee.name) : node.callee;
    const isLocal =
      callee && node.arguments.length === 0 && (isFunction(callee) || WRAPPER.test(callee.type));
    return isLocal ? callee : undefined;
  }

  private definitionOf(name: string): Node | undefined {
    const found = nodesIn(this.program).flatMap((node): Array<Node | null> => {
      if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.id.name === name)
        return [node.init];
      return node.type === 'FunctionDeclaration' && node.id?.name === name ? [node] : [];
    });
    return (found.length === 1 && found[0]) || undefined;
  }

  private resultOf({ body }: { body: Node }): Node | undefined {
    if (body.type !== 'BlockStatement') return body;
    const returns = nodesIn(body, (node) => !isFunction(node)).filter(
      (node) => node.type === 'ReturnStatement',
    );
    return (returns.length === 1 && returns[0]!.argument) || undefined;
  }
}
