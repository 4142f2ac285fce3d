const said = new Set<string>();

/** Prints a warning on the process's real standard error, once per process. */
export function warnOnce(message: string): void {
  if (said.has(message)) return;
  said.add(message);
  process.stderr.write(`jest-slipstream: ${message}\n`);
}
