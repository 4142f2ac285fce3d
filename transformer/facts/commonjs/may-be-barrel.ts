const RE_EXPORT = new RegExp(
  [
    // `export *`
    String.raw`Object\.keys\([\w$]+\)\.forEach\(function ?\(\w+\) ?\{\s*if \(\w+ [=!]== ["']default`,
    String.raw`(?:exportStar|export_star(?:\._)?)\)?\(require\(`,
    String.raw`__reExport\([\w$]+, require\(`,
    // A getter that reads another module.
    String.raw`defineProperty\(exports, ["'][^;]{0,200}?(?:return|=>) (?:_|[\w$]+[.(])`,
    String.raw`\n_export\(exports, \{[^]*?(?:return|=>) ?_`,
    String.raw`: \(\) => import_`,
  ].join('|'),
);

/** Turns away nearly every file that is not a compiled barrel, without a parse. */
export function mayBeBarrel(text: string): boolean {
  return RE_EXPORT.test(text);
}
