import { dynamicImportMock, mockDynamicImports } from 'jest-slipstream';
import { report } from './report';

test('mockDynamicImports gives a module', async () => {
  mockDynamicImports({ './format': { format: () => 'mocked' } });
  expect(await report('a')).toBe('mocked');
});

test('dynamicImportMock makes a load fail', async () => {
  dynamicImportMock.mockRejectedValue(new Error('Chunk failed to load'));
  await expect(report('a')).rejectsWith('Chunk failed to load');
});

test('the real module loads by default', async () => {
  expect(await report('a')).toBe('Formatted: a');
  expect(dynamicImportMock.mock.calls).toEqual([['./format']]);
});
