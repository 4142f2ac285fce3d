// The parts that need no runtime of ours. `npm run test:versions` runs these on Jest 27, and the first on Jest 25.
import { expectPasses, Project } from './project';

test('the matchers work alone', () => {
  const project = new Project({
    'jest.config.json': { testEnvironment: 'node', setupFilesAfterEnv: ['jest-slipstream/setup'] },
    'a.test.js': `
      test('passing', async () => {
        await expect(Promise.resolve({ a: 1 })).resolvesWith({ a: 1 });
        await expect(Promise.resolve(1)).resolves.with(1);
        await expect(Promise.reject(new Error('no'))).rejectsWith('no');
        await expect(Promise.reject('no')).rejectsWithMessage('no');
        await expect(Promise.reject(new RangeError('no'))).not.toReject(TypeError);
      });
      test('failing', () => expect(expect(Promise.resolve(42)).resolvesWith(100)).rejects.toThrow('resolved with 42'));`,
  });
  expectPasses(project.jest(), 2);
});

test('the transformer and the helpers work alone', () => {
  const project = new Project({
    'jest.config.json': { transform: { '\\.ts$': 'jest-slipstream/transformer' } },
    'name.ts': `export const name = (): string => 'real';`,
    'size.ts': `export const size = (): number => 1;`,
    'a.test.ts': `
      import { createMock, createSpy, mockDynamicImports, retry, waitsForCondition } from 'jest-slipstream';
      import { name } from './name';
      import { size } from './size';
      jest.mock('./name', () => ({ name: () => 'fake' }));
      const mock = createMock('./size');
      test('mocks', async () => {
        mock.mockImplementation(() => 2);
        mockDynamicImports({ lazy: { default: 3 } });
        expect([name(), size(), (await import('lazy')).default]).toEqual(['fake', 2, 3]);
      });
      test('waiting', async () => {
        const attempt = createSpy(async (): Promise<void> => { if (attempt.callCount < 2) throw new Error('again'); });
        await retry(attempt, 1, 1);
        await waitsForCondition(() => attempt.callCount === 2);
        expect(attempt).toHaveBeenCalledTimes(2);
      });`,
  });
  expectPasses(project.jest(), 2);
});
