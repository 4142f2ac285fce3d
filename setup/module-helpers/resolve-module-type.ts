type Split<Path extends string> = Path extends `${infer Head}/${infer Rest}`
  ? [Head, ...Split<Rest>]
  : [Path];

/** Applies `.` and `..`. Above the root it is `never`. */
type Normalize<Segments, Done extends string[] = []> = Segments extends [
  infer Head extends string,
  ...infer Rest,
]
  ? Head extends '' | '.'
    ? Normalize<Rest, Done>
    : Head extends '..'
      ? Done extends [...infer Parent extends string[], string]
        ? Normalize<Rest, Parent>
        : never
      : Normalize<Rest, [...Done, Head]>
  : Done;

type Leaf = string | number | boolean | bigint | symbol | null | undefined | readonly unknown[] | Callable;
type Callable = ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown);

/** A key such as `404` is a number in a type. */
type Child<Directory, Key extends string> = Key extends keyof Directory
  ? Directory[Key]
  : Key extends `${infer Index extends number & keyof Directory}`
    ? Directory[Index]
    : never;

type OrElse<First, Second> = [First] extends [never] ? Second : First;

/** Tries the shortest key first, then keys that take in further segments. */
type Walk<Node, Segments, Prefix extends string = ''> = Segments extends [
  infer Head extends string,
  ...infer Rest,
]
  ? Node extends Leaf
    ? never
    : OrElse<Walk<Child<Node, `${Prefix}${Head}`>, Rest>, Walk<Node, Rest, `${Prefix}${Head}/`>>
  : Prefix extends ''
    ? Node
    : never;

/** The type at `Path` in a nested object type, starting in the directory `From`; `never` if there is none. */
export type ResolveModule<Path extends string, Modules, From extends string = ''> = Walk<
  Modules,
  Normalize<Split<Path extends `/${string}` ? Path : `${From}/${Path}`>>
>;
