// The order in which a file's top-level statements run.
import type { Node } from 'oxc-parser';
import type { Hoisted } from '../hoisting/hoist-mocks';
import { declarationOf, isDirective, isTypeOnly } from '../syntax/nodes';
import type { Emitter } from './emitter';
import type { ImportOrder } from './rewrite-imports';
import type { Request } from './statements';

export interface StatementOrder extends ImportOrder {
  /** The statements that go above the others. */
  first: Node[];
}

function doesNothing(statement: Node): boolean {
  const { type } = declarationOf(statement);
  return (
    type === 'FunctionDeclaration' ||
    type === 'EmptyStatement' ||
    isDirective(statement) ||
    isTypeOnly(statement)
  );
}

export function orderStatements(
  { parsed, plan, settings }: Emitter,
  hoisted: Hoisted | undefined,
): StatementOrder {
  const { body } = parsed.program;
  const mocks = new Set(hoisted?.statements);
  const imports = new Set(plan.requests.map(({ statement }) => statement));
  const followsNode = settings.rules !== 'project' || plan.scan.topLevelAwait !== undefined;
  const first = new Set([...mocks, ...(followsNode ? imports : [])]);
  const running = [...new Set([...first, ...body])].filter(
    (node) => !plan.dropped.has(node) && !doesNothing(node),
  );

  const lastOfRun = new Set(
    running.filter((node, index) => !imports.has(running[index + 1]!) && imports.has(node)),
  );
  const firstCode = running.findIndex((node) => !imports.has(node) && !mocks.has(node));
  const belowCode = new Set(firstCode < 0 ? [] : running.slice(firstCode));
  // In a cycle, Node lets another module call an exported function before this one has begun.
  const isCallableEarly =
    settings.rules !== 'project' &&
    plan.exports.length > 0 &&
    body.some(
      (node) => declarationOf(node).type === 'FunctionDeclaration' && node.type !== 'FunctionDeclaration',
    );

  const isReadEarly = ({ statement, bindings }: Request): boolean =>
    !mocks.has(statement) &&
    (isCallableEarly ||
      belowCode.has(statement) ||
      bindings.some(({ name }) => hoisted?.mentioned.has(name)));
  const firstImport = running.find((node) => imports.has(node) && !mocks.has(node));
  return { first: [...first], firstImport, lastOfRun, isReadEarly };
}
