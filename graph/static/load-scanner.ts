import vm from 'node:vm';

/**
 * Loads the parser and the resolver with Node's own `require`, even when we are inside a test. There they
 * would see the test's mocks, and Jest's stock runtime cannot load the parser, which is an ES module.
 */
export function loadScanner(): typeof import('./scan') {
  // Node cannot load our source, which is what runs in our own unit tests.
  if (__filename.endsWith('.ts')) return require('./scan');
  const realProcess = vm.runInThisContext('process') as NodeJS.Process;
  return realProcess.getBuiltinModule('node:module').createRequire(__filename)('./scan');
}
