// Turns TypeScript into JavaScript in place. Imports and exports are left to the module steps.
import type MagicString from 'magic-string';
import type {
  ArrowFunctionExpression,
  Class,
  Function as FunctionNode,
  MethodDefinition,
  Node,
  Program,
  PropertyDefinition,
  Span,
} from 'oxc-parser';
import type { Dialect } from '../dialect';
import { isTypeOnly, keyName } from '../syntax/nodes';
import { Names, nextToken, property, replace } from '../syntax/text';
import { walk } from '../syntax/walk';
import { rewriteEnum, type EnumValues } from './enums';
import { assignParameterProperties } from './parameter-properties';

const MODIFIERS = /\b(?:public|private|protected|readonly|override)\b\s*/g;

interface Erasure {
  /** The statements that the module steps remove whole. */
  dropped: ReadonlySet<Node>;
  enums: EnumValues;
}

class Eraser {
  private readonly text: string;
  private names: Names | undefined;

  constructor(
    private readonly edits: MagicString,
    private readonly dialect: Dialect,
    private readonly plan: Erasure,
  ) {
    this.text = edits.original;
  }

  private erase(span: Span | null | undefined): void {
    if (span) replace(this.edits, span, '');
  }

  /** Erases the `?` or `!` that is the last token before an offset. */
  private eraseMark(mark: '?' | '!', before: number): void {
    const start = this.text.lastIndexOf(mark, before - 1);
    this.erase({ start, end: start + 1 });
  }

  private eraseModifiers(start: number, end: number): void {
    for (const { index, 0: word } of this.text.slice(start, end).matchAll(MODIFIERS)) {
      this.edits.update(start + index, start + index + word.length, '');
    }
  }

  private function(node: FunctionNode): void {
    this.erase(node.typeParameters);
    this.erase(node.returnType);
    const [first] = node.params;
    if (first?.type !== 'Identifier' || first.name !== 'this') return;
    const next = nextToken(this.text, first.end);
    this.erase({ start: first.start, end: this.text[next] === ',' ? next + 1 : first.end });
  }

  /** No line break may come after `return` or `async`, or before `=>`, so none is kept. */
  private arrow({ typeParameters, returnType }: ArrowFunctionExpression): void {
    if (typeParameters) this.edits.update(typeParameters.start, nextToken(this.text, typeParameters.end), '');
    if (!returnType) return;
    let start = returnType.start;
    while (/\s/.test(this.text[start - 1]!)) start--;
    this.edits.update(start, returnType.end, '');
  }

  private class(node: Class): void {
    if (node.abstract)
      this.edits.update(node.start, nextToken(this.text, node.start + 'abstract'.length), '');
    this.erase(node.typeParameters);
    this.erase(node.superTypeArguments);
    if (node.implements?.length) {
      const start = this.text.lastIndexOf('implements', node.implements[0]!.start - 'implements'.length);
      this.erase({ start, end: node.implements.at(-1)!.end });
    }
    assignParameterProperties(node, this.edits, this.dialect);
  }

  private member(node: MethodDefinition | PropertyDefinition): void {
    if (node.key.start > node.start) this.eraseModifiers(node.start, node.key.start);
    if (node.optional || ('definite' in node && node.definite)) {
      const start = this.text.indexOf(node.optional ? '?' : '!', node.key.end);
      this.erase({ start, end: start + 1 });
    }
  }

  /** A private field, which nothing can see, makes the assignment at the right moment. */
  private assignField({ key, computed }: PropertyDefinition): void {
    const name = computed ? undefined : keyName(key);
    if (name === undefined) return;
    this.names ??= new Names(this.text);
    replace(this.edits, key, `#${this.names.fresh('field')} = this${property(name)}`);
  }

  private field(node: PropertyDefinition): boolean {
    if (this.dialect.assignsFields && !node.value && node.key.type !== 'PrivateIdentifier') {
      replace(this.edits, node, ';');
      return false;
    }
    this.member(node);
    this.erase(node.typeAnnotation);
    if (this.dialect.assignsFields && !node.static) this.assignField(node);
    // Without its type, or the next member's modifiers, a field could run on into that member.
    if (this.text[node.end - 1] !== ';') this.edits.appendLeft(node.end, ';');
    return true;
  }

  /** Returns whether the node's children are still there. */
  visit(node: Node): boolean {
    if (isTypeOnly(node)) {
      replace(this.edits, node, ';');
      return false;
    }
    switch (node.type) {
      case 'Identifier':
      case 'ObjectPattern':
      case 'ArrayPattern':
      case 'RestElement':
        if (node.type === 'Identifier' && node.name === 'this') return false;
        if (node.optional) this.eraseMark('?', node.typeAnnotation?.start ?? node.end);
        this.erase(node.typeAnnotation);
        return node.type !== 'Identifier';
      case 'CallExpression':
      case 'NewExpression':
      case 'TaggedTemplateExpression':
      case 'TSInstantiationExpression':
        this.erase(node.typeArguments);
        break;
      case 'VariableDeclarator':
        if (node.definite) this.eraseMark('!', node.id.typeAnnotation?.start ?? node.id.end);
        break;
      case 'FunctionDeclaration':
      case 'FunctionExpression':
        this.function(node);
        break;
      case 'ArrowFunctionExpression':
        this.arrow(node);
        break;
      case 'ClassDeclaration':
      case 'ClassExpression':
        this.class(node);
        break;
      case 'MethodDefinition':
        this.member(node);
        break;
      case 'PropertyDefinition':
        return this.field(node as PropertyDefinition);
      case 'TSParameterProperty':
        this.eraseModifiers(node.start, node.parameter.start);
        break;
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        this.edits.update(node.expression.end, node.end, '');
        // These cannot continue a type, so the statement ended here; they could continue a value.
        if (/[([`]/.test(this.text.charAt(nextToken(this.text, node.end))))
          this.edits.appendLeft(node.end, ';');
        break;
      case 'TSNonNullExpression':
        this.eraseMark('!', node.end);
        break;
      case 'TSTypeAssertion':
        this.erase({ start: node.start, end: node.expression.start });
        // The value may be an object after `=>`, or start on the line below `return`.
        this.edits.appendRight(node.start, '(').prependLeft(node.end, ')');
        break;
      case 'TSEnumDeclaration':
        rewriteEnum(node, this.plan.enums, this.edits);
        return false;
      case 'ImportDeclaration':
      case 'TSImportEqualsDeclaration':
        return false;
      case 'ExportDefaultDeclaration':
      case 'TSExportAssignment':
        return !this.plan.dropped.has(node);
    }
    return true;
  }
}

export function eraseTypes(program: Program, edits: MagicString, dialect: Dialect, plan: Erasure): void {
  const eraser = new Eraser(edits, dialect, plan);
  walk(program, (node) => eraser.visit(node));
}
