import type { Graph, GraphModule, GraphTest, Verdict } from '../model';
import { countUses, firstIn } from './ranges';
import type { RunRecord, TestEntry } from './record';
import { RecordStore } from './store';

const WORST_FIRST: Verdict[] = ['failed', 'partial', 'passed'];

class Modules extends Map<string, GraphModule> {
  private readonly edges = new Map<string, { to: string; mocked: boolean }>();

  at(path: string): GraphModule {
    let module = this.get(path);
    if (!module) this.set(path, (module = { path, imports: [], ms: 0 }));
    return module;
  }

  link(from: string, to: string, mocked: boolean): void {
    const key = `${from}\0${to}`;
    const edge = this.edges.get(key) ?? { to: this.at(to).path, mocked };
    if (!this.edges.has(key)) this.at(from).imports.push(edge);
    this.edges.set(key, edge);
    edge.mocked ||= mocked;
  }
}

function modulesOf({ inputs, micros, tests }: RunRecord): Modules {
  const modules = new Modules();
  const uses = countUses(
    tests.map((test) => test.inputs),
    inputs.length,
  );
  const ran = new Set(inputs.flatMap((input) => (input[0] === 'module' ? input[1] : [])));
  for (const test of tests) modules.at(test.path);
  inputs.forEach((input, position) => {
    if (input[0] === 'module' || input[0] === 'skipped') {
      modules.at(input[1]).ms += (micros[position]! * uses[position]!) / 1000;
    } else if (input[0] === 'import') {
      const [, from, , to, manualMock, mocked] = input;
      if (to) modules.link(from, to, mocked !== '');
      if (ran.has(manualMock)) modules.link(from, manualMock, false);
    } else if (input[0] === 'not-skipped') {
      const [, path, culprit, line, reason] = input;
      modules.at(path).notSkipped = { culprit, reason, ...(line ? { line: Number(line) } : {}) };
    }
  });
  return modules;
}

/** One test from its entries, of which it has one for each project that runs it. */
function testOf(path: string, entries: TestEntry[], { inputs }: RunRecord, modules: Modules): GraphTest {
  const loaded = new Set([path]);
  const skipped = new Set<string>();
  const mocked = new Set<string>();
  const read = new Set<string>();
  for (const entry of entries) {
    firstIn(entry.inputs, (position) => {
      const input = inputs[position]!;
      if (input[0] === 'module') loaded.add(input[1]);
      else if (input[0] === 'skipped') skipped.add(input[1]);
      else if (input[0] === 'import' && input[3] && input[5]) mocked.add(input[3]);
      else if (input[0] === 'setup') modules.link(path, input[1], false);
      else if (input[0] === 'entry' || input[0] === 'file' || input[0] === 'folder') read.add(input[1]);
    });
  }
  return {
    path,
    verdict: WORST_FIRST.find((verdict) => entries.some((entry) => entry.verdict === verdict))!,
    loaded: [...loaded],
    skipped: [...skipped].filter((file) => !loaded.has(file)),
    mocked: [...mocked],
    read: [...read],
  };
}

export function toGraph(record: RunRecord): Graph {
  const modules = modulesOf(record);
  const byPath = new Map<string, TestEntry[]>();
  for (const entry of record.tests) byPath.set(entry.path, [...(byPath.get(entry.path) ?? []), entry]);
  const tests = [...byPath.keys()].sort().map((path) => testOf(path, byPath.get(path)!, record, modules));
  const has = (kind: string): boolean => record.inputs.some((input) => input[0] === kind);
  // Every traced test has a `node` input.
  return { source: has('static') && !has('node') ? 'static' : 'record', modules: new Map(modules), tests };
}

/** What the tests did when they last ran. Undefined when there is no usable record. */
export function readGraph(rootDir: string): Graph | undefined {
  const { record } = new RecordStore(rootDir).open();
  return record && toGraph(record);
}
