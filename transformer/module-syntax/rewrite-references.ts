// Keeps bindings live: uses of imports read the other module, and writes to exports reach `exports`.
import type { Reference } from '../syntax/scan';
import type { Emitter } from './emitter';
import type { ExportedVariable, Exports } from './rewrite-exports';
import type { Imports } from './rewrite-imports';

/** Where a statement starts that would continue the one before it, if it started with a parenthesis. */
function unguardedStarts({ plan, edits }: Emitter): Set<number> {
  const starts = new Set<number>();
  for (const list of plan.scan.statementLists) {
    for (let index = 1; index < list.length; index++) {
      if (edits.original[list[index - 1]!.end - 1] !== ';') starts.add(list[index]!.start);
    }
  }
  return starts;
}

/** Accessors that stand for exported variables where they are incremented or destructured into. */
function accessorsFor(variables: Map<string, ExportedVariable>, value: string): string {
  const accessors = [...variables].map(([name, { home, targets }]) => {
    const assigned = home ? targets : [...targets, name];
    return `get ${name}() { return ${home ?? name}; }, set ${name}(${value}) { ${assigned.join(' = ')} = ${value}; }`;
  });
  return `{ ${accessors.join(', ')} }`;
}

/** Returns statements for the top of the module's body. */
export function rewriteReferences(emitter: Emitter, imports: Imports, exports: Exports): string[] {
  const { plan, edits, names } = emitter;
  const written = new Map<string, ExportedVariable>();
  const unguarded = unguardedStarts(emitter);

  function exportedCode({ name, use, start }: Reference, variable: ExportedVariable): string | undefined {
    const { home, targets, pattern } = variable;
    if (use === 'read' || use === 'call') {
      return pattern && start >= pattern.start && start < pattern.end ? undefined : home;
    }
    if (home && targets.length === 1) return home;
    if (use === 'assign') return [...targets.filter((target) => target !== home), home ?? name].join(' = ');
    written.set(name, variable);
    return `${names.fixed('live')}.${name}`;
  }

  /** A native module cannot assign to an import. A getter with no setter throws as it would. */
  function importedCode({ name, use, start }: Reference): string | undefined {
    const read = imports.reads.get(name);
    if (!read || use === 'read' || use === 'call' || emitter.settings.rules !== 'native') return read;
    return `${unguarded.has(start) ? ';' : ''}({ get value() { return ${read}; } }).value`;
  }

  for (const reference of plan.scan.references) {
    const { name, start, end } = reference;
    const variable = exports.variables.get(name);
    const code = variable ? exportedCode(reference, variable) : importedCode(reference);
    if (!code) continue;
    if (reference.use !== 'call') {
      edits.update(start, end, reference.isShorthand ? `${name}: ${code}` : code);
      continue;
    }
    // V8 places such a call at its parenthesis, which has to map to the name.
    const parenthesis = edits.original[end] === '(' ? '(' : '';
    edits.update(
      start,
      end + parenthesis.length,
      `${unguarded.has(start) ? ';' : ''}(0, ${code})${parenthesis}`,
    );
  }
  return written.size > 0
    ? [`const ${names.fixed('live')} = ${accessorsFor(written, names.fixed('value'))};`]
    : [];
}
