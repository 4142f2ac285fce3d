import { waitsForPromise } from 'jest-slipstream';
import { delayedGreeting } from './delayed-greeting';

jest.useFakeTimers();

test('greets when the delay is over', async () => {
  const greeted = jest.fn();
  delayedGreeting('Alice', 1000).then(greeted);
  await jest.advanceTimersByTimeAsync(999);
  expect(greeted).not.toHaveBeenCalled();
  await jest.advanceTimersByTimeAsync(1);
  expect(greeted).toHaveBeenCalledWith('Hello, Alice!');
});

test.each([0, -500])('a delay of %d needs no timer', async (delay) => {
  const greeting = delayedGreeting('Bob', delay);
  expect(jest.getTimerCount()).toBe(0);
  await expect(greeting).resolvesWith('Hello, Bob!');
});

test('waitsForPromise advances the clock', async () => {
  expect(await waitsForPromise(delayedGreeting('Eve', 4000))).toBe('Hello, Eve!');
});
