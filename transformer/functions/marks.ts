// The code at the start of each function that notes that it ran. Reading marks needs no parser.
import { contentHash } from '../../system/content-hash';

/** What marked code tells the runtime about itself. */
export interface MarkedModule {
  /** The variable that holds the module's flags, one for each function. No other module has the same. */
  variable: string;
  /** A digest of all but the bodies of its functions. */
  skeleton: string;
  /** A body's digest leaves out the bodies of the functions in it. */
  functions: Array<[id: string, digest: string]>;
}

const PREFIX = '$ran_';

export const variableFor = (path: string, code: string): string =>
  PREFIX + contentHash(path + code).slice(0, 12);

/** The guard lets the text run elsewhere, should it get out with its marks. */
const mark = (variable: string, index: number): string =>
  `typeof ${variable}=="object"&&(${variable}[${index}]=1)`;

/** A directive before it may lack its semicolon. */
export const statementMark = (variable: string, index: number): string => `;${mark(variable, index)};`;

export const expressionMark = (variable: string, index: number): [open: string, close: string] => [
  `(${mark(variable, index)},`,
  `/*${PREFIX}*/)`,
];

const MARK = /[;(]typeof (\$ran_\w{12})=="object"&&\(\1\[(\d+)\]=1\)[;,]|\/\*\$ran_\*\/\)/g;

/** Text as it would be without marks. `found` hears of each function whose body is in it. */
export function withoutMarks(text: string, found: (variable: string, index: number) => void): string {
  if (!text.includes(PREFIX)) return text;
  return text.replace(MARK, (_, variable?: string, index?: string) => {
    if (variable) found(variable, Number(index));
    return '';
  });
}
