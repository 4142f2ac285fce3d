let atStart: NodeJS.ProcessEnv | undefined;

/** Jest calls no plugin between reading the config and running globalSetup, so the config has to call this. */
export function noteEnvironment(): void {
  atStart ??= { ...process.env };
}

/** The environment variables as they were before globalSetup could change them. */
export const environmentAtStart = (): NodeJS.ProcessEnv => atStart ?? process.env;
