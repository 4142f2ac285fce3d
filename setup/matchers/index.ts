import { toHaveFetched } from './fetched';
import { rejectsWith, rejectsWithMessage, resolvesDotWith, resolvesWith, toReject } from './promises';

export const matchers = {
  resolvesWith,
  with: resolvesDotWith,
  rejectsWith,
  rejectsWithMessage,
  toReject,
  toHaveFetched,
};
