import { virtualModule } from 'jest-slipstream';
import { banner } from './banner';

virtualModule('virtual:platform', () => {
  let id = 0;
  return { default: 'staging', nextId: () => ++id, fetchFlags: async () => ['beta'] };
});

test('a virtual module has default, stateful and async exports', async () => {
  expect([await banner(), await banner()]).toEqual(['#1 staging: beta', '#2 staging: beta']);
});
