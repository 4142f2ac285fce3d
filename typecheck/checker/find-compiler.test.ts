import { folder } from '../../config/testing/folder';
import { findCompiler } from './find-compiler';

test('a project without TypeScript is told how to get it', () => {
  const { root } = folder();
  const setup = { tsconfig: undefined, directory: root, stateDirectory: root, pretty: false };
  expect(() => findCompiler(setup, root)).toThrow(
    `TypeScript cannot be found from ${root}. Run \`npm install`,
  );
});
