// Chooses the statements that go to the top of each block: mocks, and the declarations that they need.
import type { Node, Program } from 'oxc-parser';
import type { Plan } from '../module-syntax/plan';
import { declarationOf } from '../syntax/nodes';
import { HoistableCalls, MAY_HOIST } from './hoistable-calls';
import { mentions } from './mentions';
import { Movable } from './movable';

export interface Hoisted {
  /** In the order in which they are to run. */
  statements: Node[];
  /** Every variable that they may come to read. */
  mentioned: Set<string>;
}

const isImport = (node: Node) =>
  node.type === 'ImportDeclaration' || node.type === 'TSImportEqualsDeclaration';
const isHoistedByItself = (node: Node) => declarationOf(node).type === 'FunctionDeclaration';

class Block {
  private readonly movable: Movable;
  private readonly chosen = new Set<Node>();
  /** Calls whose arguments need an import, which should load only when the other mocks are in place. */
  private readonly last = new Set<Node>();
  private readonly mentioned = new Set<string>();

  constructor(
    private readonly statements: Node[],
    private readonly calls: HoistableCalls,
    private readonly isTopLevel: boolean,
  ) {
    const staysAbove = (node: Node) => calls.providers.has(node) || calls.isHoistable(node);
    this.movable = new Movable(statements, calls, staysAbove);
  }

  private choose(statement: Node): void {
    if (this.chosen.has(statement)) return;
    this.chosen.add(statement);
    for (const needed of this.movable.needsOf(statement) ?? []) this.choose(needed);
    for (const name of mentions(statement, 'ever')) {
      this.mentioned.add(name);
      const declaration = this.movable.declarationOf(name);
      if (declaration && this.movable.needsOf(declaration)) this.choose(declaration);
    }
  }

  /** Whether a variable has, at the top of the block, the value that it has at the call. */
  private isReady(name: string, call: Node): boolean {
    if (this.calls.provides(name)) return true;
    const declaration = this.movable.declarationOf(name);
    if (!declaration && this.isTopLevel) return true;
    if (declaration) {
      const node = declarationOf(declaration);
      if (isImport(node) || this.chosen.has(declaration)) return true;
      if (!this.movable.needsOf(declaration)) return false;
      if (node.type !== 'VariableDeclaration' || node.kind === 'const') return true;
    }
    const above = this.statements.filter((other) => other.start < call.start && other !== declaration);
    return above.every((other) => this.chosen.has(other) || !mentions(other, 'at once').has(name));
  }

  hoist(candidates: Node[]): Hoisted {
    for (const call of candidates) {
      const isReadable = (name: string) =>
        this.movable.declarationOf(name) !== call && !this.calls.provides(name);
      const names = [...mentions(call, 'at once')].filter(isReadable);
      if (!names.every((name) => this.isReady(name, call))) continue;
      const declarations = names.flatMap((name) => this.movable.declarationOf(name) ?? []);
      if (declarations.some((node) => isImport(node) || this.last.has(node))) this.last.add(call);
      this.choose(call);
    }
    const moved = this.statements.filter((node) => this.chosen.has(node) && !isHoistedByItself(node));
    if (moved.length === 0) return { statements: [], mentioned: this.mentioned };
    const rank = (node: Node) => (this.last.has(node) ? 2 : this.movable.needsOf(node) ? 0 : 1);
    const providers = this.statements.filter((node) => this.calls.providers.has(node));
    return {
      statements: [...providers, ...moved.sort((a, b) => rank(a) - rank(b))],
      mentioned: this.mentioned,
    };
  }
}

/** What to hoist, for each list of statements that has any. */
export function findHoisted(program: Program, plan: Plan, text: string): Map<Node[], Hoisted> {
  const found = new Map<Node[], Hoisted>();
  if (!MAY_HOIST.test(text)) return found;
  const calls = new HoistableCalls(program, plan);
  for (const statements of plan.scan.statementLists) {
    const candidates = statements.filter((statement) => calls.isHoistable(statement));
    if (candidates.length === 0) continue;
    found.set(statements, new Block(statements, calls, statements === program.body).hoist(candidates));
  }
  return found;
}
