import { configWith, expectPasses, Project } from './project';

test('modules wait under --coverage, and every count is as without the option', () => {
  const importing = (name: string) =>
    `import { ${name} } from './index'; test('calls', () => { ${name}(); console.log('ran', require.resolve('./b') in require.cache); });`;
  const files = {
    'index.ts': `export * from './a'; export * from './b';`,
    'a.ts': `export const a = () => 1;`,
    'b.ts': `import { c } from './c'; export const size = 1 > 2 ? 'x' : 'y'; export const b = () => c();`,
    'c.ts': `export class C { static n = 1; } export function c() { return 2; }`,
    '1.test.ts': importing('a'),
    '2.test.ts': importing('a'),
    '3.test.ts': importing('a'),
    '4.test.ts': importing('b'),
    '5.test.ts': `test('twice', () => { require('./index'); jest.resetModules(); require('./index').b(); });`,
  };
  const [lazy, eager] = ['safe', false].map((lazyBarrels) => {
    const project = new Project({ ...files, ...configWith({ lazyBarrels }) });
    const run = project.jest(['-i', '--coverage', '--coverageReporters=json']);
    expectPasses(run, 5);
    const coverage = Object.entries<any>(JSON.parse(project.read('coverage/coverage-final.json')));
    const counts = coverage.map(([file, { s, f, b }]) => [file.slice(project.dir.length), { s, f, b }]);
    return { skipped: run.output.includes('ran false'), counts: Object.fromEntries(counts) };
  });
  expect([lazy!.skipped, eager!.skipped]).toEqual([true, false]);
  expect(lazy!.counts).toEqual(eager!.counts);
});
