import { ours, runModules } from '../testing/run-modules';

describe.each([
  ['in place', '', {}],
  ['with counters', '', { injectCoverage: true }],
  ['through SWC, with counters', '\nnamespace Lowered { export const a = 1 }', { injectCoverage: true }],
])('%s', (_, suffix, settings) => {
  const run = (text: string) =>
    runModules(
      {
        'test.ts': text + suffix,
        'a.ts': `log('load a'); export const a = 'real';`,
        'fixtures.ts': `log('load fixtures'); export const make = () => 'made';`,
        'jest-slipstream.js': `exports.createMock = exports.virtualModule = (...all) => (log('helper ' + all), { n: 1 });`,
      },
      ours(settings),
    ).log;

  test.each([
    ['a chain', `import './a'\njest.mock('x').unmock('y')`],
    ['renamed', `import './a'; import { jest as j } from '@jest/globals'; j.mock('x'); j.unmock('y')`],
    ['a namespace', `import './a'; import * as all from '@jest/globals'; all.jest.mock('x').unmock('y')`],
    ['required', `require('./a'); const { jest } = require('@jest/globals'); jest.mock('x').unmock('y')`],
    ['import =', `import './a'; import all = require('@jest/globals'); all.jest.mock('x').unmock('y')`],
    ['a block', `(() => {require('./a');jest.mock('x');log;jest.unmock('y')})()`],
    ['a constant', `import './a'; const x = 'x', y = \`y\`; jest.mock(x); jest.unmock(y)`],
  ])('hoists %s', (_, text) => expect(run(text)).toEqual(['mock x', 'unmock y', 'load a']));

  test.each([
    ['doMock', `import './a'; jest.doMock('x')`, 'doMock x'],
    ['a shadowed jest', `((jest) => { require('./a'); jest.mock('x') })({ mock: log })`, 'x'],
    ['a computed name', `import './a'; const name = ['x'].join(); jest.mock(name)`, 'mock x'],
    ['a reassigned name', `import './a'; let name = 'y'; name = 'x'; jest.mock(name)`, 'mock x'],
  ])('leaves %s in place', (_, text, entry) => expect(run(text)).toEqual(['load a', entry]));

  test.each([
    ['a mock function', `const mockA = jest.fn().mockReturnValue('fake')`, 'mockA()'],
    ['a chain of variables', `const text = 'fake'; const mockA = { b: [text] }`, 'mockA.b[0]'],
    ['a closure', `let text = 'fake'; const mockA = () => text`, 'mockA()'],
    ['a class', `class MockA { b = 'fake' }`, 'new MockA().b'],
    ['an enum', `const enum Kind { A = 'fake' }`, 'Kind.A'],
    ['a typed enum', `enum Kind { A = 'fake', B = 1 + 1 }`, 'Kind.A'],
    ['an export', `export const mockA = 'fake'`, 'mockA'],
  ])('a factory can read %s at once', (_, declaration, value) => {
    const text = `import { a } from './a'\n${declaration}\njest.mock('./a', () => ({ a: ${value} }))\nlog(a)`;
    expect(run(text)).toEqual(['mock ./a', 'fake']);
  });

  test('a factory can read a later import', () => {
    const text = `import { a } from './a'; import { make } from './fixtures'; jest.mock('./a', () => ({ a: make() })); log(a)`;
    expect(run(text)).toEqual(['mock ./a', 'load fixtures', 'made']);
  });

  test('a variable that depends on earlier statements stays', () => {
    const text = `const base = { n: 1 }; base.n = 2; const mockA = { ...base }; jest.mock('x', () => mockA); log(mockA.n)`;
    expect(run(text)).toEqual(['mock x', 2]);
  });

  test('hoists our helpers, with their results', () => {
    const text = `import './a'; import { createMock as make } from 'jest-slipstream'; import * as all from 'jest-slipstream';
      const mock = make('x'); const value = 5; all.virtualModule('y', value); log(mock.n)`;
    expect(run(text)).toEqual(['helper x', 'helper y,5', 'load a', 1]);
  });

  test('an import that a helper takes loads after the other mocks', () => {
    const text = `import './a'; import { make } from './fixtures'; import { virtualModule } from 'jest-slipstream';
      virtualModule('y', make()); jest.mock('x')`;
    expect(run(text)).toEqual(['mock x', 'load fixtures', 'helper y,made', 'load a']);
  });
});
