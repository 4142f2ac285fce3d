import { createSpy } from './spy';

test('delegates, and records arguments, this and outcomes', () => {
  const failure = new Error('negative');
  const add = createSpy(function (this: { total: number }, n: number) {
    if (n < 0) throw failure;
    return this.total + n;
  });
  const account = { total: 1, add };
  expect([add.called, account.add(2), add.called]).toEqual([false, 3, true]);
  expect(() => account.add(-1)).toThrow(failure);
  expect([add.callCount, add.calls, add.getCall(1), add.getCall(2)]).toEqual([
    2,
    [[2], [-1]],
    [-1],
    undefined,
  ]);
  expect(add.results).toEqual([
    { type: 'return', value: 3 },
    { type: 'throw', value: failure },
  ]);
  expect(add.getThisContext(0)).toBe(account);
  expect([add.getReturnCount(), add.getThrowCount()]).toEqual([1, 1]);
  add.reset();
  expect([add.called, add.calls, add.thisContexts, add.results]).toEqual([false, [], [], []]);
});

test('keeps recursive calls and their results in step', () => {
  const factorial: any = createSpy((n: number): number => (n < 2 ? 1 : n * factorial(n - 1)));
  factorial(3);
  expect(factorial.results.map((result: any) => result.value)).toEqual([6, 2, 1]);
});

test("works with Jest's matchers, also after a reset of all mocks", () => {
  const double = createSpy((n: number) => n * 2);
  double(1);
  jest.resetAllMocks();
  double(2);
  expect(double).toHaveBeenCalledTimes(2);
  expect(double).toHaveBeenLastCalledWith(2);
  expect(double).toHaveNthReturnedWith(1, 2);
  expect(() => expect(double).toHaveBeenCalledWith(3)).toThrow('Number of calls: 2');
});

test('a list that was read stays as it was', () => {
  const spy = createSpy(() => {});
  const before = [spy.calls, spy.thisContexts, spy.results];
  spy();
  expect(before).toEqual([[], [], []]);
});

test('constructs', () => {
  const SpiedMap = createSpy(Map as any);
  expect(new SpiedMap([[1, 2]]).get(1)).toBe(2);
});

test('names a bad argument', () =>
  expect(() => createSpy(1 as never)).toThrow('createSpy: fn must be a function'));
