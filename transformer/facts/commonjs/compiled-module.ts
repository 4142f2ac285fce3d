import type { Parsed } from '../../parse';
import { mentionsOfExports } from './code-text';
import { classifyStatements, type Statement } from './statements';

export interface CompiledModule {
  statements: Statement[];
  /** The module's own keys in order. Undefined if one is set after a star, whose names would then come between. */
  exports: string[] | undefined;
  starExports: string[];
  /** The specifier that each variable was required from. */
  required: Map<string, string>;
}

/** A `return` outside any function would make what follows it conditional. */
function mayReturn({ node }: Statement, code: string): boolean {
  if (node.type === 'ExpressionStatement' || node.type.endsWith('Declaration')) return false;
  return /\breturn\b/.test(code.slice(node.start, node.end));
}

export function namesSetBy(statement: Statement): string[] {
  if (statement.kind === 'assign') return statement.names;
  return 'getters' in statement ? statement.getters.map(({ name }) => name) : [];
}

/** Reads CommonJS that was compiled from an ES module. Undefined unless every use of `exports` is understood. */
export function readCompiledModule(parsed: Parsed, code: string): CompiledModule | undefined {
  if (!/^\s*["']use strict["']|__esModule/.test(code)) return undefined;
  const statements = classifyStatements(parsed.program, code);
  const adopted = statements.find((statement) => statement.kind === 'adopt')?.object;
  const names = new Set<string>();
  const required = new Map<string, string>();
  const starExports: string[] = [];
  let isOrdered = true;

  for (const statement of statements) {
    if ('object' in statement && statement.object !== (adopted ?? 'exports')) return undefined;
    if (adopted && /^(assign|getter|star-loop)$/.test(statement.kind)) return undefined;
    for (const name of namesSetBy(statement)) {
      if (starExports.length > 0 && !names.has(name)) isOrdered = false;
      names.add(name);
    }
    if (statement.kind === 'require') {
      required.set(statement.variable, statement.specifier);
    } else if (statement.kind === 'star' || statement.kind === 'star-loop') {
      const specifier = statement.kind === 'star' ? statement.specifier : required.get(statement.variable);
      if (specifier === undefined) return undefined;
      starExports.push(specifier);
    } else if (statement.kind === 'assign' || statement.kind === 'other') {
      const mentions = mentionsOfExports(code.slice(statement.node.start, statement.node.end));
      if (mayReturn(statement, code) || !mentions.every(({ name }) => names.has(name!))) return undefined;
    }
  }
  return {
    statements,
    exports: isOrdered ? [...names] : undefined,
    starExports: [...new Set(starExports)],
    required,
  };
}
