import type { Change } from '../plan/plan';
import { tookEffect, uncovers } from './check-edit';

const removal = (...path: string[]): Change => ({ action: 'remove', path, reason: '' });

test('a removal that lets an inherited value through is noticed', () => {
  const environment = removal('testEnvironment');
  expect(uncovers(environment, { testEnvironment: 'node' }, { testEnvironment: 'jsdom' })).toBe(true);
  expect(uncovers(environment, { testEnvironment: 'node' }, {})).toBe(false);
  const [mapper, before] = [removal('moduleNameMapper', 'a'), { moduleNameMapper: { a: '1', b: '2' } }];
  expect(uncovers(mapper, before, { moduleNameMapper: { c: '3' } })).toBe(true);
  expect(uncovers(mapper, before, { moduleNameMapper: { b: '2' } })).toBe(false);
});

test('an edit has to make its changes and lose no other entry', () => {
  const [changes, before] = [[removal('transform', 'a')], { transform: { a: 'ts-jest', b: 'vue-jest' } }];
  expect(tookEffect(changes, before, { transform: { b: 'vue-jest' } })).toBe(true);
  expect(tookEffect(changes, before, before)).toBe(false);
  expect(tookEffect(changes, before, {})).toBe(false);
});
