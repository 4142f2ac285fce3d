// An SVG file as a React component, as SVGR makes one.

type Props = Record<string, unknown>;
export interface React {
  createElement(type: string, props: Props): unknown;
}

const PROLOG = /<!--[^]*?-->|<\?[^]*?\?>/g;
const ROOT = /<svg((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*?)?)(?:\/>|>([^]*)<\/svg\s*>)/;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*(["'])([^]*?)\2/g;
const DECLARATION = /([\w-]+)\s*:\s*([^;]*[^;\s])/g;
const ENTITIES: Record<string, string> = { amp: '&', apos: "'", gt: '>', lt: '<', quot: '"' };

const camelCase = (name: string): string =>
  /^(?:data-|aria-|--)/.test(name) ? name : name.replace(/[-:](.)/g, (_, first) => first.toUpperCase());

function toProp(name: string, written: string): Array<[string, unknown]> {
  const value = written.replace(/&(\w+);/g, (entity, key) => ENTITIES[key] ?? entity);
  if (name === 'class') return [['className', value]];
  if (name === 'tabindex') return [['tabIndex', value]];
  if (name === 'style') {
    const declarations = [...value.matchAll(DECLARATION)].map(([, key, text]) => [camelCase(key!), text]);
    return [[name, Object.fromEntries(declarations)]];
  }
  // React warns of the attributes that drawing programs put in their own namespaces.
  return /^(?:[^:]*$|xlink:|xml:|xmlns:xlink$)/.test(name) ? [[camelCase(name), value]] : [];
}

function propsOf(svg: string): Props {
  const [, attributes = '', content = ''] = ROOT.exec(svg.replace(PROLOG, '')) ?? [];
  const props = [...attributes.matchAll(ATTRIBUTE)].flatMap(([, name, , value]) => toProp(name!, value!));
  // SVGR drops the white space between elements, which would count as text.
  const markup = content.trim().replace(/>\s*\n\s*</g, '><');
  return { ...Object.fromEntries(props), ...(markup && { dangerouslySetInnerHTML: { __html: markup } }) };
}

/** Vite's component is a function, and that of Create React App forwards its `ref`. Neither needs React until it renders. */
export function svgComponents(svg: string, loadReact: () => React): { plain: unknown; withRef: unknown } {
  let own: Props | undefined;
  const SvgComponent = (props: Props): unknown =>
    loadReact().createElement('svg', { ...(own ??= propsOf(svg)), ...props, children: undefined });
  const render = (props: Props, ref: unknown): unknown => SvgComponent({ ...props, ref });
  return {
    plain: SvgComponent,
    withRef: { $$typeof: Symbol.for('react.forward_ref'), render, displayName: 'SvgComponent' },
  };
}
