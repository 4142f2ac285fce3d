import type { Test } from '@jest/reporters';

/**
 * The test files that `slipstream affected` left out of the next run. A change to a type can break a file
 * that they load and leave every verdict as it was, so the type check still covers them.
 */
export const unaffectedTests: Test[] = [];
