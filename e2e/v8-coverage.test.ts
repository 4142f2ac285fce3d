import { expectPasses, Project } from './project';

/** Loading each runs all that is written in it. */
const WHOLE = {
  'base.ts': 'export const one = 1;\nexport default 2;',
  'imports.ts': `import two, { one } from './base';\nimport * as base from './base';\nexport const sum = one + two + base.one;`,
  'late.ts': `export const early = 1;\nimport { one } from './base';\nexport let count = one;\n[count] = [2];`,
  'barrel.ts': `export { one, default } from './base';\nexport * as all from './base';\nexport * from './late';`,
  'awaits.ts': `import { one } from './base';\nexport const value = await import('./base');\nexport const next = one;`,
  'enums.ts': `export enum Plain { A }\nexport enum Plain {\n  B = 1,\n}`,
  'lowered.ts': `export enum Computed {\n  A = 'a'.length,\n}\nexport namespace Space {\n  export const a = 1;\n}\nexport namespace Space.Inner {\n  export const b = 1;\n}`,
  'standard.ts': `const mark = (_: unknown, __: unknown) => {};\n@mark\nexport class A {\n  @mark a = 1;\n  accessor b = 2;\n}\nnew A();`,
  'legacy/decorated.ts': `const mark: any = () => {};\n@mark\nexport class A {\n  @mark a: Date;\n  @mark accessor b = 1;\n  constructor(@mark readonly c?: Unknown) {}\n}\nexport class B extends A {\n  d = 1;\n}\nnew B();`,
  'using.ts': `export function use() {\n  using resource = null;\n  return resource;\n}\nuse();`,
  'view.tsx': `import { one } from './base';\nexport const view = <><p {...{ one }} key="a">text</p></>;`,
};

const PARTLY = `import { one } from './base';
export const value = one || one;
export const never = () => {};
export function choose(flag: boolean) {
  if (flag) {
    return 1;
  }
  return flag ? 2 : 3;
}
choose(false);
`;

test("V8's coverage has only the functions and branches of the source", () => {
  const files = {
    ...WHOLE,
    'partly.ts': PARTLY,
    'partly-lowered.ts': `${PARTLY}namespace N { export const a = 1 }`,
  };
  const project = new Project({
    ...files,
    'tsconfig.json': { compilerOptions: { target: 'es2022', jsx: 'react-jsx', esModuleInterop: true } },
    'legacy/tsconfig.json': {
      compilerOptions: { target: 'es2020', experimentalDecorators: true, emitDecoratorMetadata: true },
    },
    'a.test.ts': `${Object.keys(files)
      .map((file) => `import './${file}';`)
      .join('\n')} test('loads', () => expect(1).toBe(1));`,
  });
  expectPasses(project.jest(['--coverage', '--coverageProvider=v8', '--coverageReporters=json-summary']), 1);

  const summary = JSON.parse(project.read('coverage/coverage-summary.json'));
  const missed = (file: string) =>
    ['lines', 'branches', 'functions'].map(
      (kind) => summary[project.path(file)][kind].total - summary[project.path(file)][kind].covered,
    );
  expect(Object.fromEntries(Object.keys(files).map((file) => [file, missed(file)]))).toEqual({
    ...Object.fromEntries(Object.keys(WHOLE).map((file) => [file, [0, 0, 0]])),
    'partly.ts': [2, 3, 1],
    'partly-lowered.ts': [2, 3, 1],
  });
});
