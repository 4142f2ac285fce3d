import { configWith, expectPasses, Project } from './project';

const TABLE = `"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.unused = exports.twice = exports.limit = exports.add = void 0;
var _make = require("./make.js");
const add = exports.add = /* #__PURE__ */(0, _make.make)('add', {});
const limit = exports.limit = /* #__PURE__ */(0, _make.make)('limit', {});
const twice = exports.twice = /* #__PURE__ */(0, _make.make)('twice', { add });
const unused = exports.unused = /* #__PURE__ */(0, _make.make)('unused', { add });`;

const MAKE = `exports.made = [];
exports.make = (name, { add }) => {
  exports.made.push(name);
  const { now } = Date;
  return name === 'limit' ? 10 : name === 'add' ? (a, b) => a + b : Object.assign((a) => add(a, a), { now });
};`;

const ALL = ['add', 'limit', 'twice', 'unused'];

/** Two test files in one worker. The first shows which calls give functions. */
function run(body: string, { sideEffects = false, lazyBarrels = 'safe' as unknown } = {}) {
  const file = `const fs = require('fs');
    test('calls', () => {
      const log = [];
      ${body}
      fs.appendFileSync('log.txt', JSON.stringify(log) + '\\n');
    });`;
  const project = new Project({
    ...configWith({ lazyBarrels }),
    'node_modules/table/package.json': { name: 'table', sideEffects },
    'node_modules/table/index.js': TABLE,
    'node_modules/table/make.js': MAKE,
    'a.test.js': file,
    'b.test.js': file,
  });
  expectPasses(project.jest(['-i']), 2);
  return project
    .read('log.txt')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

const USE = `const table = require('table'); const { made } = require('table/make');
  log.push([...made], Object.keys(table), table.twice(2), table.twice === table.twice, made);`;
const EAGER = [ALL, ALL, 4, true, ALL];

test('a pure call that is known to give a function waits until its export is read', () => {
  expect(run(USE)).toEqual([EAGER, [['limit'], ALL, 4, true, ['limit', 'add', 'twice']]]);
});

test.each([{ sideEffects: true }, { lazyBarrels: false }])(
  'with %j, every call is made at once',
  (options) => {
    expect(run(USE, options)).toEqual([EAGER, EAGER]);
  },
);

test('a late call sees neither a later spy nor later fake timers', () => {
  const logs = run(`const table = require('table'); const { now } = Date;
    jest.spyOn(table, 'add').mockReturnValue(0);
    jest.useFakeTimers();
    log.push(table.add(1, 1), table.twice(2), table.twice.now === now);`);
  expect(logs).toEqual([
    [0, 4, true],
    [0, 4, true],
  ]);
});

test('no call to a mock waits', () => {
  const logs = run(`jest.doMock('table/make', () => ({ make: jest.fn(() => () => {}) }));
    require('table');
    log.push(require('table/make').make.mock.calls.length);`);
  expect(logs).toEqual([[4], [4]]);
});
