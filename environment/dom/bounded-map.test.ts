import { BoundedMap } from './bounded-map';

test('a value is kept until the keys outgrow the limit', () => {
  const map = new BoundedMap<string>(4);
  const compute = jest.fn((key: string) => key.toUpperCase());
  const values = ['ab', 'cd', 'ab', 'e', 'e', 'ab'].map((key) => map.getOrCompute(key, compute));
  expect(values).toEqual(['AB', 'CD', 'AB', 'E', 'E', 'AB']);
  expect(compute.mock.calls.flat()).toEqual(['ab', 'cd', 'e', 'ab']);
});
