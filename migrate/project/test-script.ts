// A suite may only pass the way its script in package.json starts it.

export interface TestScript {
  name: string;
  /** The variables that it sets, with Node's flags in NODE_OPTIONS. */
  env: Record<string, string>;
  config: string | undefined;
}

const WORD = /(?:[^\s"']+|"[^"]*"|'[^']*')+/g;
const JEST = /(?:^|[\\/])jest(?:\.js)?$/;
const NODE_FLAG = /^--(?:experimental-|no-experimental-|max[-_]old[-_]space[-_]size=|expose[-_]gc$)/;

function readCommand(name: string, command: string): TestScript | undefined {
  const words = (command.match(WORD) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  const at = words.findIndex((word) => JEST.test(word));
  if (at < 0) return undefined;

  const env: Record<string, string> = {};
  const flags: string[] = [];
  for (const word of words.slice(0, at)) {
    const [, variable, value = ''] =
      /^(\w+)=(.*)$/.exec(word.replace(/^--node-options=/, 'NODE_OPTIONS=')) ?? [];
    if (variable === 'NODE_OPTIONS') flags.push(value.replace(/\$\{?NODE_OPTIONS\}?/, '').trim());
    // Only a shell could say what the others stand for.
    else if (variable && !/[$`]/.test(value)) env[variable] = value;
    else if (NODE_FLAG.test(word)) flags.push(word);
  }
  if (flags.length > 0) env.NODE_OPTIONS = flags.join(' ');

  const args = words.slice(at + 1).flatMap((word) => word.split(/(?<=^--config|^-c)=/));
  const config = args.find((_, index) => args[index - 1] === '--config' || args[index - 1] === '-c');
  return { name, env, config };
}

/** The script that runs Jest with this config, or else the likeliest one: `test`, then `test:unit`. */
export function findTestScript(scripts: Record<string, string>, config?: string): TestScript | undefined {
  const rank = (name: string): number => ['test:unit', 'test'].indexOf(name);
  const found = Object.entries(scripts)
    .sort(([a], [b]) => rank(b) - rank(a))
    .flatMap(([name, text]) => text.split(/&&|\|\||;/).flatMap((part) => readCommand(name, part) ?? []));
  const plain = (file?: string): string | undefined => file?.replace(/^\.[\\/]/, '');
  return found.find((script) => plain(script.config) === plain(config)) ?? found[0];
}
