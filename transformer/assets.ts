// What a bundler would make of a style sheet, an image, a font or a media file, as far as a test can tell.
import path from 'node:path';
import { MEDIA, STYLES } from '../config/parts';

const STYLE = new RegExp(`\\.(?:${STYLES})$`, 'i');
const STYLE_MODULE = new RegExp(`\\.module\\.(?:${STYLES})$`, 'i');
const ASSET = new RegExp(`\\.(?:${STYLES}|${MEDIA})$`, 'i');

// A CSS module calls itself an ES module so that `import * as styles` gets it too, rather than a copy of no keys.
const CLASS_NAMES = `const classNames = new Proxy({}, {
  get(target, key) {
    if (key === '__esModule') return true;
    if (key === 'default') return classNames;
    if (typeof key === 'symbol' || key === 'then' || key in target) return target[key];
    return key;
  },
});
module.exports = classNames;`;

export const isAsset = (file: string): boolean => ASSET.test(file);

/** CommonJS code for an asset. Its content does not matter. */
export function compileAsset(file: string): string {
  if (STYLE_MODULE.test(file)) return CLASS_NAMES;
  return `module.exports = ${STYLE.test(file) ? '{}' : JSON.stringify(path.basename(file))};`;
}
