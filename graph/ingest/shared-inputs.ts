// The inputs that every test of a project has.
import type { TestContext } from '@jest/reporters';
import { isOwnFile, pluginsOf } from '../inputs/config-digest';
import { NODE_VERSION, type Installation } from '../inputs/installation';
import type { Input } from '../storage/record';
import { projectTools, toolPackages } from './project-tools';
import { BOOT_MS, toolInput, type Run } from './run';
import type { VariableInputs } from './variable-inputs';

/** Node keeps a module for good, so in watch mode this process may be running an old config. */
const BOOTED_AT = Date.now() - process.uptime() * 1000 + BOOT_MS;

interface Parts {
  installation: Installation;
  variables: VariableInputs;
  /** The files and packages that the processes which ran the tests loaded outside the sandbox. */
  loadedByNode: string[];
}

export function sharedInputs(
  context: TestContext,
  { globalConfig, disk }: Run,
  { installation, variables, loadedByNode }: Parts,
): Input[] {
  const { config } = context;
  const tools = projectTools(context, globalConfig, disk);
  const files = [...tools.config, ...tools.plugins];
  const outsideSandbox = [...files, ...pluginsOf(config, globalConfig), ...loadedByNode];
  const roots = installation.rootsAmong(toolPackages(outsideSandbox, context, disk));
  const setupFiles = [...config.setupFiles, ...config.setupFilesAfterEnv].filter((file) => !isOwnFile(file));
  return [
    ['node', NODE_VERSION],
    ['packages', installation.outsideSandbox(roots, BOOTED_AT), roots.join('\n')],
    ...files.map((file) => toolInput(file, BOOTED_AT, disk)),
    // What the config makes of a variable shows in its options.
    ...variables.ofTools(tools.plugins),
    ...setupFiles.map((file): Input => ['setup', disk.relative(file)]),
  ];
}
