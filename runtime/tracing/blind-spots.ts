// Who is behind something that cannot be followed, and whether the user has vouched for them.
import { packageAt } from '../../config/installed-package';
import { isPackageFile } from '../../config/paths';
import { callersOf } from '../interception/intercept';

/** Each module of an import chain takes several frames of the loader. */
const FRAMES = 200;
const RUNS_TESTS = /^(?:jest-(?:circus|each|jasmine2|mock|runner|runtime|slipstream)|expect|@jest\/.*)$/;

/** The packages on the stack, innermost first, as far as the project's code that called them. */
function callingPackages(): string[] {
  const files = callersOf(callingPackages, FRAMES).filter((file) => file !== '' && !file.startsWith('node:'));
  const end = files.findIndex((file) => !isPackageFile(file));
  const names = files.slice(0, end < 0 ? undefined : end).flatMap((file) => packageAt(file)?.name ?? []);
  return names.filter((name) => !RUNS_TESTS.test(name));
}

/** Why the test that is doing `what` always has to run, or undefined if a trusted package does it. */
export function blindSpotFor(what: string, trusted: string[], addon?: string): string | undefined {
  const callers = callingPackages();
  const owner = addon && packageAt(addon)?.name;
  if ([...callers, owner].some((name) => name && trusted.includes(name))) return undefined;
  // An addon often sits in a package for one platform, which is not the one that users know.
  const name = owner && callers.includes(owner) ? owner : (callers.at(-1) ?? owner);
  if (!name) return `${what} from the project's own code, so it always runs`;
  return `${name} ${what}; list it in trustedPackages if that reads no project file but those in extraInputs`;
}
