// A program: runs Jest on arguments that are parsed already.
import type { Config } from '@jest/types';
import { requireFromJest } from '../../config/jest-packages';
import { receiveRequest } from './request';

export interface RunRequest {
  argv: Config.Argv;
  /** The reporter appends one `RunEvent` a line. */
  eventsFile: string;
  recordFolder: string;
}

const { argv } = receiveRequest<RunRequest>();
// A cold run must find no bytecode either.
if (process.env.SLIPSTREAM_COMPILE_CACHE !== 'off')
  process.env.SLIPSTREAM_COMPILE_CACHE = argv.cacheDirectory;
const { exit } = process;
const { runCLI } = requireFromJest<typeof import('@jest/core')>('@jest/core');

// The exit is forced, so a suite that leaves a server open still ends.
runCLI(argv, argv.projects?.length ? [...argv.projects] : [process.cwd()]).then(
  ({ results }) => exit(results.success ? 0 : 1),
  (error: Error) => {
    console.error(error.message);
    exit(1);
  },
);
