import GraphWatchPlugin from './graph';

test.each(['a', 'gg', '', 7])('refuses the key %p, and says what to give', (key) => {
  const options = { config: { key }, stdin: process.stdin, stdout: process.stdout };
  expect(() => new GraphWatchPlugin(options)).toThrow(
    `option "key" is ${JSON.stringify(key)}. Give one character`,
  );
});
