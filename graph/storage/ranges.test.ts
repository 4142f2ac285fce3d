import fc from 'fast-check';
import { countUses, firstIn, including, renumbering, type Ranges } from './ranges';

function numbersOf(ranges: Ranges): number[] {
  const numbers: number[] = [];
  firstIn(ranges, (number) => void numbers.push(number));
  return numbers;
}

const SIZE = 30;
const sorted = (numbers: number[]) => [...new Set(numbers)].sort((a, b) => a - b);
const someNumbers = fc.array(fc.nat(SIZE - 1), { maxLength: 40, size: 'max' });

test('neighbours become one range', () => {
  expect(including([0, 2], [7, 2, 3, 7])).toEqual([0, 4, 7, 8]);
});

test('renumbering a set is renumbering each of its members', () => {
  const steps = fc.array(fc.oneof(fc.constant(1), fc.integer({ min: -9, max: 9 })), {
    minLength: SIZE,
    maxLength: SIZE,
  });
  const property = fc.property(someNumbers, steps, (numbers, deltas) => {
    let last = 0;
    const table = deltas.map((delta) => (last = Math.max(-1, last + delta)));
    const expected = sorted(numbers.map((number) => table[number]).filter((number) => number >= 0));
    expect(numbersOf(renumbering(table)(including([], numbers)))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('counts the sets that have each number', () => {
  expect([...countUses([[0, 2], [1, 2, 3, 4], []], 4)]).toEqual([1, 2, 0, 1]);
});
