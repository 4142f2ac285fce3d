import path from 'node:path';
import { readTscOutput } from './tsc-output';

const listed = path.resolve('my app (2)/a.ts');

test('an error keeps its further lines', () => {
  const first = `my app (2)/a.ts(1,90): error TS2322: Type 'A' is not 'B'.\n  The types of 'a.b' differ.\n`;
  const second = `error TS2688: Cannot find type definition file for 'x'.\n`;
  expect(readTscOutput(`${first}${second}${listed}\n`.replaceAll('\n', '\r\n'))).toEqual({
    errors: [
      { file: listed, code: 2322, text: first },
      { file: undefined, code: 2688, text: second },
    ],
    files: [listed],
  });
});

test('a pretty error keeps its code frame, whatever that says, and the summary goes', () => {
  const text =
    `\x1b[96mmy app (2)/a.ts\x1b[0m:\x1b[93m1\x1b[0m:\x1b[93m14\x1b[0m - \x1b[91merror\x1b[0m\x1b[90m TS2322: \x1b[0mWrong.\n\n` +
    `\x1b[7m1\x1b[0m const a: number = 'b.ts(1,1): error TS1: x';\n\n`;
  expect(readTscOutput(`${text}${listed}\n\nFound 1 error.\n`).errors).toEqual([
    { file: listed, code: 2322, text },
  ]);
});
