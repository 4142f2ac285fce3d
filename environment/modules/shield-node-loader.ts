import Module from 'node:module';
import { withRealBuiltIns } from '../../config/real-built-ins';

/**
 * Jest loads some of its dependencies at first use, such as when a test first reads a stack. Other
 * transformers happen to load those early, so suites that spy on `fs` have come to rely on it.
 */
export function shieldNodeLoader(): void {
  const { require: load } = Module.prototype;
  Module.prototype.require = function (this: Module, id: string): unknown {
    return withRealBuiltIns(() => load.call(this, id));
  };
}
