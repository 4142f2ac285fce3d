// oxc keeps the errors from looking for its binding. Their stack frames would hold on to the sandbox
// that happened to need the parser first.
function load(): typeof import('oxc-parser') {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return require('oxc-parser');
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export const { parseSync, visitorKeys } = load();
