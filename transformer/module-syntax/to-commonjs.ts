// Rewrites a file as the body of a CommonJS module function.
import { HOST } from '../contract';
import { hasNodeScope, hoistsMocks } from '../dialect';
import { findHoisted } from '../hoisting/hoist-mocks';
import { moveToTop } from '../hoisting/move-to-top';
import { isDirective } from '../syntax/nodes';
import { Names, replace } from '../syntax/text';
import { dropTypeStatements, rewriteAliases, rewriteExportAssignment } from '../typescript/commonjs-forms';
import type { Emitter } from './emitter';
import { Helpers } from './helpers';
import { rewriteExports } from './rewrite-exports';
import { rewriteImports } from './rewrite-imports';
import { rewriteReferences } from './rewrite-references';
import { standaloneHost } from './standalone-host';
import { orderStatements } from './statement-order';

const STRICT = '"use strict";';

function rewriteImportExpressions({ plan, edits, helpers }: Emitter): void {
  const { importMetas, dynamicImports } = plan.scan;
  for (const node of importMetas) replace(edits, node, `${HOST}.meta`);
  if (dynamicImports.length === 0) return;
  const name = helpers.useDynamicImport(edits.original);
  for (const { start, phase } of dynamicImports) {
    edits.update(
      start,
      phase ? edits.original.indexOf(phase, start) + phase.length : start + name.length,
      name,
    );
  }
}

/** The body has a function of its own, where it may declare the names of the wrapper's parameters. */
function moduleWrapper({ plan, settings, names, helpers }: Emitter, header: string): [string, string] {
  const exports = `const ${names.fixed('exports')} = ${plan.isEsm ? `${helpers.use('markEsm')}(exports)` : 'exports'};`;
  const kind = plan.scan.topLevelAwait ? 'async function' : 'function*';
  const [open, close] = settings.hosted ? [`${HOST}.run(${kind} () {`, '});'] : ['(function () {', '})();'];
  const hidden = hasNodeScope(settings) ? 'let module, exports, require, __dirname, __filename;' : '';
  return [`${exports}{${hidden}${open}${STRICT}${header}`, `\n${close}}`];
}

function scriptWrapper({ plan }: Emitter): [string, string] {
  return plan.scan.declared.has('jest') ? ['(() => {', '\n})();'] : ['', ''];
}

function wrap(emitter: Emitter, prelude: string, header: string): void {
  const { parsed, plan, edits, settings, dialect, names, helpers } = emitter;
  const [open, close] = plan.isModule ? moduleWrapper(emitter, header) : scriptWrapper(emitter);
  let [before, after] = [prelude + open, close + helpers.toString()];
  if (!settings.hosted && (plan.isModule || plan.scan.dynamicImports.length > 0)) {
    before = `const ${HOST} = ${names.fixed('host')}();${before}`;
    after += `\nfunction ${names.fixed('host')}() { return ${standaloneHost(parsed.source.path, plan)}; }`;
  }
  // A directive counts only if nothing comes before it.
  const saysStrict = parsed.program.body.some(
    (node) => isDirective(node) && edits.original.startsWith('use strict', node.start + 1),
  );
  const needsDirective = !plan.isModule && (saysStrict ? before !== '' : dialect.alwaysStrict);
  edits.prepend((needsDirective ? STRICT : '') + before).append(after);
}

/** `prelude` runs before all else. Types must have been erased. */
export function toCommonJs(file: Omit<Emitter, 'names' | 'helpers'>, prelude: string): void {
  const { parsed, plan, edits, settings, dialect } = file;
  const { program } = parsed;
  const names = new Names(edits.original);
  const emitter: Emitter = {
    ...file,
    names,
    helpers: new Helpers(names, dialect.interop, settings.rules === 'native'),
  };
  const hoisted = hoistsMocks(settings) ? findHoisted(program, plan, edits.original) : undefined;
  const order = orderStatements(emitter, hoisted?.get(program.body));

  dropTypeStatements(plan, edits);
  const imports = rewriteImports(emitter, order);
  rewriteAliases(plan, edits, { keepsExport: false, reads: imports.reads });
  const exports = rewriteExports(emitter, imports);
  const accessors = rewriteReferences(emitter, imports, exports);
  rewriteImportExpressions(emitter);

  for (const [block, { statements }] of hoisted ?? []) {
    if (block !== program.body) moveToTop(edits, block, statements);
  }
  moveToTop(edits, program.body, order.first);
  rewriteExportAssignment(program, plan, edits);
  wrap(emitter, prelude, [...imports.header, ...exports.header, ...accessors].join(''));
}
