// `npm run bench [-- ROW... --runs N --scale N]`: each figure is a median, with the tools taking turns.
import { parseArgs } from 'node:util';
import { application } from './application.mjs';
import { screens } from './screens.mjs';
import { TOOLS, Workspace } from './workspace.mjs';

const COVERAGE = ['--coverage', '--coverageReporters=json-summary'];
const JSDOM = { testEnvironment: 'jsdom' };

/** Each project's files, given a function that scales a count. */
const PROJECTS = {
  application: (scaled) =>
    application({
      features: scaled(12),
      tests: { barrels: scaled(30), direct: scaled(30), tiny: scaled(100) },
    }),
  wide: (scaled) => application({ features: scaled(40), tests: { features: scaled(40) } }),
  screens: (scaled) => screens({ count: scaled(6), components: scaled(200) }),
};

const ROWS = {
  barrels: { folder: 'barrels' },
  'ts-jest-kept': { folder: 'barrels', keeps: 'ts-jest' },
  direct: { folder: 'direct' },
  tiny: { folder: 'tiny' },
  cold: { folder: 'barrels', isCold: true },
  coverage: { folder: 'barrels', isCold: true, args: ['--runInBand', ...COVERAGE] },
  // Jest runs quick test files in band whatever `maxWorkers` says, unless workers have a memory limit.
  workers: { folder: 'barrels', args: ['--maxWorkers=2', '--workerIdleMemoryLimit=8GB'] },
  watch: { folder: 'barrels', edits: 'src/area0/part0.ts' },
  styles: { project: 'screens', folder: 'screens', settings: JSDOM },
  'first-loads': { project: 'wide', folder: 'features' },
  'start-up': { folder: 'direct', args: ['--runTestsByPath', 'direct/0.test.ts'] },
  'start-up-jsdom': { folder: 'direct', args: ['--runTestsByPath', 'direct/0.test.ts'], settings: JSDOM },
  windows: { folder: 'tiny', settings: JSDOM },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, scale: { type: 'string', default: '1' } },
});
const names = positionals.length > 0 ? positionals : [...Object.keys(ROWS), 'affected'];
const unknown = names.find((name) => !(name in ROWS) && name !== 'affected');
if (unknown)
  throw new Error(
    `There is no row named ${unknown}. The rows are: ${Object.keys(ROWS).join(', ')}, affected.`,
  );

for (const [option, value] of Object.entries(values)) {
  if (!(Number(value) > 0)) throw new Error(`--${option} must be a number above 0, not ${value}.`);
}

const scaled = (count) => Math.ceil(count * Number(values.scale));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Gives each contender's median seconds and megabytes. */
async function inTurns(contenders) {
  const samples = contenders.map(() => []);
  for (let run = 0; run < Number(values.runs); run++) {
    for (const [index, measure] of contenders.entries()) samples[index].push(await measure());
  }
  return samples.map((all) => ({
    ...all[0],
    seconds: median(all.map(({ seconds }) => seconds)),
    megabytes: median(all.map(({ megabytes }) => megabytes)),
  }));
}

async function compareTools(workspace, name) {
  const { folder, settings, keeps, isCold, edits, args = ['--runInBand'] } = ROWS[name];
  const measure = (tool) => {
    if (isCold) workspace.forget(tool);
    const kept = tool === 'slipstream' && TOOLS[keeps];
    const all = [...workspace.configure(tool, folder, { ...kept, ...settings }), ...args];
    return edits ? workspace.watchRerun(all, edits) : workspace.jest(all);
  };
  const tools = Object.keys(TOOLS);
  if (!isCold && !edits) tools.forEach(measure);
  const results = await inTurns(tools.map((tool) => () => measure(tool)));
  const [peer] = results.slice(0, -1).toSorted((a, b) => a.seconds - b.seconds);
  const ours = results.at(-1);
  const memory = edits ? '' : `${(ours.megabytes / peer.megabytes).toFixed(2)}×`;
  const times = results.map(({ seconds }) => `${seconds.toFixed(1)} s`);
  console.log(`| ${[name, ...times, `${(peer.seconds / ours.seconds).toFixed(1)}×`, memory].join(' | ')} |`);
}

async function compareSelection() {
  const workspace = new Workspace(
    'large',
    application({ features: 323, tests: { barrels: 100, direct: 900 } }),
  );
  const config = workspace.configure('slipstream', '*');
  workspace.jest([...config, '--maxWorkers=2']);
  const file = 'src/area0/part24.ts';
  workspace.edit(file);
  const [listed, affected] = await inTurns([
    () => workspace.jest([...config, '--listTests']),
    () => workspace.slipstream(['affected', '--list', ...config]),
  ]);
  const count = ({ stdout }) => stdout.split('\n').filter(Boolean).length;
  const related = workspace.jest([...config, '--listTests', '--findRelatedTests', file]);
  console.log(
    `\naffected --list, on 10,014 modules and ${count(listed)} test files: ${affected.seconds.toFixed(2)} s, ` +
      `${(affected.seconds / listed.seconds).toFixed(2)}× the time of jest --listTests. After one edit it selects ` +
      `${count(affected)} test files, and --findRelatedTests ${count(related)}.`,
  );
}

const rows = names.filter((name) => name in ROWS);
if (rows.length > 0) {
  const workspaces = {};
  console.log(`| row | ${Object.keys(TOOLS).join(' | ')} | speed-up | memory |\n${'| --- '.repeat(6)}|`);
  for (const name of rows) {
    const { project = 'application' } = ROWS[name];
    await compareTools((workspaces[project] ??= new Workspace(project, PROJECTS[project](scaled))), name);
  }
}
if (names.includes('affected')) await compareSelection();
