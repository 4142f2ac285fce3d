import fs from 'node:fs';
import path from 'node:path';
import { expectPasses, Project } from './project';

const examples = path.join(__dirname, 'examples');
const TEST_COUNTS = {
  aliases: 2,
  'dynamic-imports': 3,
  'esm-mocking': 3,
  'fake-timers': 6,
  'mock-registry': 2,
  shop: 5,
  'virtual-modules': 1,
};

test('every example is listed here', () => {
  expect(fs.readdirSync(examples).sort()).toEqual(Object.keys(TEST_COUNTS));
});

test.each(Object.entries(TEST_COUNTS))('the %s example passes', (name, count) => {
  const project = new Project({});
  fs.rmSync(project.path('jest.config.json'));
  fs.cpSync(path.join(examples, name), project.dir, { recursive: true });
  expectPasses(project.jest(['--runInBand']), count);
});
