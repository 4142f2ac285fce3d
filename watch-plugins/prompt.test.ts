import { Prompt } from './prompt';

function open(paths: string[]) {
  const stdout = { columns: 40, rows: 24, write: jest.fn() };
  const prompt = new Prompt(
    stdout as any,
    paths.map((path) => ({ path, note: 'note' })),
  );
  return { prompt, screen: (): string => stdout.write.mock.lastCall[0] };
}

const many = Array.from({ length: 30 }, (_, index) => `file${index}.ts`);

test('takes several keys at once, and none after Enter', async () => {
  const { prompt } = open(many);
  prompt.put('e2x\x7F\x1B[B\x1B[C\rfile');
  expect(await prompt.answer).toMatchObject({ path: 'file20.ts' });
});

test('scrolls to keep the current entry in sight', () => {
  const { prompt, screen } = open(many);
  prompt.put('\x1B[B'.repeat(14));
  expect(screen()).toMatch(/› file14\.ts +note\n +…and 15 more/);
});

test('Enter does nothing without a match, and Escape backs out', async () => {
  const { prompt, screen } = open(many);
  prompt.put('nothing\r');
  expect(screen()).toContain('No file');
  prompt.put('\x15');
  expect(screen()).toContain('› file0.ts');
  prompt.put('\x1B');
  expect(await prompt.answer).toBeUndefined();
});

test("shortens a long path from the left, and never sends a name's control characters", () => {
  const { screen } = open([`${'long/'.repeat(20)}a\x07.ts`]);
  expect(screen()).toMatch(/› ….{24}a\?\.ts {2}note/);
});
