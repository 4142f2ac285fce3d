// The generic types of TypeScript's own library that can stand for something other than an object.
import { arrayOf, isNullish, OBJECT, type Member, type Type } from './type';

const matches = (member: Member, filter: Type): boolean =>
  filter.some(
    ({ kind, literal }) => kind === member.kind && (literal === undefined || literal === member.literal),
  );

export function libraryType(name: string, argument: (index: number) => Type): Type {
  switch (name) {
    case 'Array':
    case 'ReadonlyArray':
      return arrayOf(() => argument(0));
    case 'Parameters':
    case 'ConstructorParameters':
      return arrayOf(() => OBJECT);
    case 'Uppercase':
    case 'Lowercase':
    case 'Capitalize':
    case 'Uncapitalize':
      return [{ kind: 'String' }];
    case 'Partial':
    case 'Required':
    case 'Readonly':
      // A mapped type keeps primitives and arrays, and drops signatures.
      return argument(0).flatMap((member) =>
        member.kind === 'Function' ? OBJECT : { ...member, constructs: false },
      );
    case 'Awaited':
    case 'NoInfer':
      return argument(0);
    case 'NonNullable':
      return argument(0).filter((member) => !isNullish(member));
    case 'Exclude':
    case 'Extract': {
      const filter = argument(1);
      const mayStay = (member: Member): boolean =>
        member.kind === 'Object' || matches(member, filter) === (name === 'Extract');
      const kept = argument(0).filter(mayStay);
      return kept.length > 0 ? kept : argument(0);
    }
    default:
      return OBJECT;
  }
}
