import type { Node, Program } from 'oxc-parser';
import type { ModuleRecord } from '../contract';
import { findHoisted } from '../hoisting/hoist-mocks';
import type { Parsed } from '../parse';
import { boundNames, declarationOf, nameOf } from '../syntax/nodes';
import type { Plan } from './plan';
import { NAMESPACE, WHOLE } from './statements';

const isName = (imported: string): boolean => imported !== NAMESPACE && imported !== WHOLE;

function attributesOf(statement: Node): Record<string, string> {
  const attributes =
    'attributes' in statement && statement.type !== 'JSXOpeningElement' ? statement.attributes : [];
  return Object.fromEntries((attributes ?? []).map(({ key, value }) => [nameOf(key), value.value]));
}

function lexicalExports({ body }: Program, { exports }: Plan): string[] {
  const isLexical = (node: Node): boolean =>
    node.type === 'ClassDeclaration' || (node.type === 'VariableDeclaration' && node.kind !== 'var');
  const variables = new Set(
    body
      .map(declarationOf)
      .filter(isLexical)
      .flatMap((node) => boundNames(node)),
  );
  return exports
    .filter(({ local, statement }) =>
      local
        ? variables.has(local)
        : statement.type === 'ExportDefaultDeclaration' &&
          statement.declaration.type !== 'FunctionDeclaration',
    )
    .map(({ name }) => name);
}

export function moduleRecord({ program, source }: Parsed, plan: Plan): ModuleRecord {
  const imported = new Map<string, [string, string]>();
  const reexported = new Map<string, [string, string]>();
  for (const { form, bindings, specifier } of plan.requests) {
    for (const binding of bindings.filter((each) => isName(each.imported)))
      (form === 'import' ? imported : reexported).set(binding.name, [binding.imported, specifier]);
  }
  return {
    requests: plan.requests.map(({ specifier, bindings, statement }) => ({
      specifier,
      names: bindings.map((binding) => binding.imported).filter(isName),
      attributes: attributesOf(statement),
    })),
    exports: plan.exports.map(({ name, local }) => {
      const origin = local === undefined ? reexported.get(name) : imported.get(local);
      return origin ? [name, ...origin] : [name, local ?? `*${name}*`];
    }),
    starExports: plan.requests.filter(({ form }) => form === 'star').map(({ specifier }) => specifier),
    lexical: lexicalExports(program, plan),
    hoistsMocks: findHoisted(program, plan, source.text)?.has(program.body) === true,
  };
}
