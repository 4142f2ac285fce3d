import { withoutCompilers } from './without-compilers';

const swc = ['/app/node_modules/next/dist/build/swc/jest-transformer.js', { a: 1 }] as [string, { a: 1 }];
const transform = { '^.+\\.(js|tsx)$': swc, '\\.vue$': '@vue/vue3-jest' };

test("compilers and ts-jest's preset go, in projects too, and other transformers stay", async () => {
  const config = { preset: 'ts-jest', transform, projects: ['a', { preset: 'other', transform }] };
  const others = { '\\.vue$': '@vue/vue3-jest' };
  const expected = { transform: others, projects: ['a', { preset: 'other', transform: others }] };
  expect(withoutCompilers(config)).toEqual(expected);
  expect(await withoutCompilers(async () => config)()).toEqual(expected);
});

test('a compiler keeps those of its files that are excepted', () => {
  const [[pattern, entry]] = Object.entries(
    withoutCompilers({ transform }, { except: ['/legacy/'] }).transform!,
  ) as [[string, unknown]];
  expect(entry).toBe(swc);
  expect(
    ['/legacy/a.js', '/legacy/a.ts', '/src/a.js'].filter((file) => new RegExp(pattern).test(file)),
  ).toEqual(['/legacy/a.js']);
  expect(Object.values(withoutCompilers({}, { except: ['/legacy/'] }).transform!)).toEqual(['babel-jest']);
});
