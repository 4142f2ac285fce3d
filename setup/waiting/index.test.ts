import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import {
  asyncAssertion,
  rejectAfter,
  retry,
  TimeoutError,
  waitFor,
  waitsForCondition,
  waitsForPromise,
} from '.';

const never = new Promise(() => {});
const after = (ms: number, value?: unknown) => new Promise((resolve) => setTimeout(resolve, ms, value));
afterEach(() => jest.useRealTimers());

describe.each([
  ['real', () => jest.useRealTimers()],
  ['fake', () => jest.useFakeTimers()],
  ['legacy fake', () => jest.useFakeTimers({ legacyFakeTimers: true })],
])('with %s timers', (kind, useTimers) => {
  beforeEach(() => void useTimers());
  afterEach(() => {
    if (kind !== 'real') expect(jest.getTimerCount()).toBe(0);
  });

  test('retry gives the first success or the last error', async () => {
    const flaky = jest.fn().mockRejectedValueOnce(1).mockRejectedValueOnce(2).mockResolvedValue('ok');
    await expect(retry(flaky, 1, 1)).rejects.toBe(2);
    await expect(retry(flaky, 0)).resolves.toBe('ok');
  });

  test('a wait settles as its promise does', async () => {
    await expect(waitFor(() => after(10, 'late'), 60_000)).resolves.toBe('late');
    await expect(rejectAfter(Promise.reject('no'), 0)).rejects.toBe('no');
    await expect(waitsForPromise(after(10, 1))).resolves.toBe(1);
  });

  test.each([
    ['Timeout after 20ms', () => waitFor(() => never, 20)],
    ['Timeout after 0ms', () => rejectAfter(never, 0)],
    ['Promise timed out after 20ms', () => waitsForPromise(never, 20)],
    ['Condition timed out after 20ms', () => waitsForCondition(() => false, 20)],
    ['Condition timed out after 21ms', () => waitsForCondition(async () => false, 21, 0)],
    ['Condition timed out after 22ms', () => waitsForCondition(() => never, 22)],
  ])('%s', async (message, wait) => {
    const error: any = await wait().catch((reason: unknown) => reason);
    expect(error).toBeInstanceOf(TimeoutError);
    expect([error.name, error.message]).toEqual(['TimeoutError', message]);
    expect(error.stack).toContain(__filename);
  });

  test('a condition is looked at once more when time is up', async () => {
    let isReady = false;
    setTimeout(() => (isReady = true), 5);
    await expect(waitsForCondition(() => isReady, 30, 60_000)).resolves.toBeUndefined();
  });

  test('a condition that throws ends the wait', async () => {
    const condition = jest.fn().mockReturnValueOnce(false).mockRejectedValue('broken');
    await expect(waitsForCondition(condition, 60_000, 1)).rejects.toBe('broken');
  });
});

describe('the fake clock', () => {
  beforeEach(() => void jest.useFakeTimers({ now: 0 }));

  test('moves through the doubling delays of concurrent retries', async () => {
    const attempts = async (delay: number) => {
      const times: number[] = [];
      await retry(() => Promise.reject(times.push(Date.now())), 2, delay).catch(() => {});
      return times;
    };
    expect(await attempts(100_000)).toEqual([0, 100_000, 300_000]);
    jest.setSystemTime(0);
    const [first, second] = await Promise.all([attempts(100_000), attempts(70_000)]);
    expect([first, second]).toEqual([
      [0, 100_000, 300_000],
      [0, 70_000, 210_000],
    ]);
  });

  test('stops where the promise settles', async () => {
    const later = jest.fn();
    setTimeout(later, 3_600_001);
    await waitsForPromise(after(3_600_000), Infinity);
    expect(Date.now()).toBe(3_600_000);
    expect(later).not.toHaveBeenCalled();
  });

  test('never moves past the timeout', async () => {
    setInterval(() => {}, 7);
    await expect(rejectAfter(after(31), 30)).rejects.toThrow(TimeoutError);
    expect(Date.now()).toBeLessThanOrEqual(30);
  });

  test('moves for a condition on the time', async () => {
    await waitsForCondition(() => Date.now() >= 400_000, 500_000, 1000);
    expect(Date.now()).toBe(400_000);
  });

  test('waits for real I/O, and then for the timer that follows it', async () => {
    const child = promisify(execFile)(process.execPath, ['--version']);
    await expect(
      waitsForPromise(
        child.then(() => after(50_000, 'done')),
        60_000,
      ),
    ).resolves.toBe('done');
  });

  test('gives up on timers that set each other without end', async () => {
    const spin = () => setImmediate(spin);
    spin();
    await expect(rejectAfter(never, 10)).rejects.toThrow(TimeoutError);
  });
});

test('retry does not repeat a synchronous throw', async () => {
  const broken = jest.fn(() => {
    throw new Error('sync');
  });
  await expect(retry(broken, 3, 0)).rejects.toThrow('sync');
  expect(broken).toHaveBeenCalledTimes(1);
});

test('asyncAssertion awaits the value and the assertion', async () => {
  const isOne = async (value: number) => expect(value).toBe(1);
  await asyncAssertion(isOne, Promise.resolve(1));
  await expect(asyncAssertion(isOne, async () => 2)).rejects.toThrow('toBe');
  await expect(asyncAssertion(isOne, Promise.reject('no'))).rejects.toBe('no');
});

test.each([
  ['maxRetries', () => retry(async () => {}, 1.5)],
  ['initialDelay', () => retry(async () => {}, 1, -1)],
  ['fn', () => waitFor(never as never, 1)],
  ['timeout', () => rejectAfter(never, -1)],
  ['timeout', () => waitsForPromise(never, NaN)],
  ['promise', () => waitsForPromise(1 as never)],
  ['interval', () => waitsForCondition(() => true, 1, -1)],
  ['assertion', () => asyncAssertion(1 as never, never)],
])('a bad %s is named', async (name, call) => {
  await expect(call()).rejects.toThrow(TypeError);
  await expect(call()).rejects.toThrow(`: ${name} must be`);
});
