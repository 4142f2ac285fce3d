import Resolver from 'jest-resolve';
import ts from 'typescript';
import { folder } from '../config/testing/folder';

const LOCAL = {
  script: { 'NAME.js': '' },
  declared: { 'NAME.js': '', 'NAME.d.ts': '' },
  source: { 'NAME.ts': '' },
  folder: { 'NAME/index.js': '' },
  sources: { 'NAME/index.tsx': '' },
  workspace: {
    'NAME/package.json': { main: 'lib/main.js' },
    'NAME/lib/main.js': '',
    'NAME/lib/main.d.ts': '',
  },
  module: { 'NAME.mjs': '' },
  shell: { NAME: '' },
  data: { 'NAME.json': '{}' },
};
const PACKAGES = {
  plain: {},
  index: { 'node_modules/NAME/index.d.ts': '' },
  field: { 'node_modules/NAME/package.json': { types: 'types/all' }, 'node_modules/NAME/types/all.d.ts': '' },
  apart: { 'node_modules/@types/NAME/index.d.ts': '' },
};

const pairs = Object.entries(LOCAL).flatMap(([local, files]) =>
  Object.entries(PACKAGES).map(([kind, types]) => ({
    name: `${local}-${kind}`,
    files: { ...files, ...types, 'node_modules/NAME/index.js': '' },
  })),
);

test.each([
  { module: 'commonjs', baseUrl: '.' },
  { module: 'commonjs', paths: { '*': ['./*'] } },
  { module: 'node16', baseUrl: '.' },
  { module: 'esnext', moduleResolution: 'Bundler', baseUrl: '.' },
])('a package wins where it does under tsc, with %j', (compilerOptions) => {
  const { root, at } = folder({
    'tsconfig.json': { compilerOptions },
    ...Object.fromEntries(
      pairs.flatMap(({ name, files }) =>
        Object.entries(files).map(([file, text]) => [file.replace('NAME', name), text]),
      ),
    ),
  });
  const { options } = ts.parseJsonConfigFileContent({ compilerOptions }, ts.sys, root);
  const resolve = require('./index');
  const defaultResolver = (name: string, { basedir, extensions }: any) =>
    Resolver.findNodeModule(name, { basedir, extensions, throwIfNotFound: true });
  const extensions = ['.js', '.mjs', '.ts', '.tsx', '.json'];
  const winners = (find: (name: string) => string) =>
    pairs.map(({ name }) => [name, find(name).includes('node_modules') ? 'package' : 'local']);

  expect(
    winners((name) => resolve(name, { basedir: root, rootDir: root, extensions, defaultResolver })),
  ).toEqual(
    winners(
      (name) => ts.resolveModuleName(name, at('a.ts'), options, ts.sys).resolvedModule!.resolvedFileName,
    ),
  );
});
