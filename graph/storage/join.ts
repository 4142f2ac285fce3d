import { countUses, renumbering } from './ranges';
import { InputTable, testKey, type RunRecord, type TestEntry } from './record';

function newestEntries(records: RunRecord[]): Set<TestEntry> {
  const byKey = new Map<string, TestEntry[]>();
  for (const entry of records.flatMap((record) => record.tests)) {
    const key = testKey(entry);
    const rivals = byKey.get(key);
    if (!rivals || rivals[0]!.time < entry.time) byKey.set(key, [entry]);
    else if (rivals[0]!.time === entry.time) {
      const twin = rivals.findIndex(({ config }) => config === entry.config);
      if (twin < 0) rivals.push(entry);
      // Copies of one entry differ when a killed run has marked one of them.
      else if (entry.verdict !== 'passed') rivals[twin] = entry;
    }
  }
  return new Set([...byKey.values()].flat());
}

/** Each test file's newest entry, with just the inputs that those entries use. */
export function joinRecords(records: RunRecord[]): RunRecord {
  const newest = newestEntries(records);
  const table = new InputTable();
  const tests = records.flatMap(({ inputs, micros, tests: entries }) => {
    const kept = entries.filter((entry) => newest.has(entry));
    const uses = countUses(
      kept.map((entry) => entry.inputs),
      inputs.length,
    );
    const renumber = renumbering(inputs.map((input, at) => (uses[at] ? table.add(input, micros[at]) : -1)));
    return kept.map((entry) => ({ ...entry, inputs: renumber(entry.inputs) }));
  });
  return { inputs: table.inputs, micros: table.micros, tests };
}
