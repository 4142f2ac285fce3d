// Removes the imports and variables that only the removed settings used.
import type { Node } from 'oxc-parser';
import type { CodeStyle } from './code-style';
import { nodesIn, type ConfigSource } from './config-source';
import { removeItem, withoutSpan } from './lists';

interface Binding {
  name: string;
  /** The specifier or property that declares it, among `siblings`. */
  item: Node;
  siblings: Node[];
  statement: Node;
}

const HARMLESS_CALL =
  /(?:^|\.)(?:require|createRequire|create\w+Preset|pathsToModuleNameMapper|parse|readFileSync|toString|join|resolve)$/;

function hasNoEffect(value: Node, source: ConfigSource): boolean {
  return nodesIn(value).every((node) =>
    node.type === 'CallExpression'
      ? HARMLESS_CALL.test(source.textOf(node.callee))
      : !/^(?:New|Assignment|Update)Expression$/.test(node.type),
  );
}

function bindingsOf(statement: Node, source: ConfigSource): Binding[] {
  if (statement.type === 'ImportDeclaration') {
    const siblings = statement.specifiers;
    // A default import beside others has no braces to be taken out of.
    const isRemovable = (item: Node): boolean => siblings.length === 1 || siblings[0]!.type === item.type;
    return siblings.filter(isRemovable).map((item) => ({ name: item.local.name, item, siblings, statement }));
  }
  if (statement.type !== 'VariableDeclaration' || statement.declarations.length !== 1) return [];
  const { id, init } = statement.declarations[0]!;
  if (!init || !hasNoEffect(init, source)) return [];
  if (id.type === 'Identifier') return [{ name: id.name, item: id, siblings: [id], statement }];
  if (id.type !== 'ObjectPattern' || id.properties.some(({ type }) => type === 'RestElement')) return [];
  const siblings = id.properties;
  return siblings.flatMap((item) =>
    item.value?.type === 'Identifier' ? [{ name: item.value.name, item, siblings, statement }] : [],
  );
}

/** Counts words and not references, so a doubt leaves the code in place. */
function isUsed({ name, statement }: Binding, source: ConfigSource): boolean {
  const isOutside = (at: number): boolean =>
    [statement, ...source.comments].every(({ start, end }) => at < start || at >= end);
  const word = new RegExp(`(?<![\\w$'"/-]|[^.]\\.)${name.replaceAll('$', '\\$')}(?![\\w$'"-])`, 'g');
  return [...source.text.matchAll(word)].some(({ index }) => isOutside(index));
}

const allBindings = (source: ConfigSource): Binding[] =>
  source.program.body.flatMap((statement) => bindingsOf(statement, source));

function remove(
  { item, siblings, statement }: Binding,
  source: ConfigSource,
  style: CodeStyle,
): ConfigSource {
  if (siblings.length > 1) return removeItem(source, { ...statement, items: siblings }, item, style);
  const text = withoutSpan(source, source.text, statement, style);
  // The empty line that set the statement apart goes with it.
  const [before, after] = [text.slice(0, statement.start), text.slice(statement.start)];
  const isApart = /(?:^|\n\r?\n)$/.test(before);
  return source.splice(0, source.text.length, before + (isApart ? after.replace(/^\r?\n/, '') : after));
}

export function withoutUnusedCode(
  edited: ConfigSource,
  original: ConfigSource,
  style: CodeStyle,
): ConfigSource {
  const wereUsed = allBindings(original)
    .filter((binding) => isUsed(binding, original))
    .map(({ name }) => name);
  const unused = allBindings(edited).find(
    (binding) => wereUsed.includes(binding.name) && !isUsed(binding, edited),
  );
  return unused ? withoutUnusedCode(remove(unused, edited, style), original, style) : edited;
}
