/**
 * The text of a function that publishes one file in `__JEST_COVERAGE__`. It is text because it has to work
 * under any runtime, and it names nothing outside itself because the file may shadow any name.
 *
 * istanbul-lib-coverage is loaded by Node itself, outside the sandbox: Jest's `require` would automock it.
 */
export function publisherCode(): string {
  const library = JSON.stringify(require.resolve('istanbul-lib-coverage'));
  return `function(global, counters, hash) {
    var process = global.process, library;
    function summary() {
      library = library || process.getBuiltinModule("vm").runInThisContext("process")
        .getBuiltinModule("module").createRequire(${library})(${library});
      return library.createFileCoverage(counters).toSummary();
    }
    function figures(kind) {
      var live = {get count() {return summary()[kind].total}, get hit() {return summary()[kind].covered}};
      return global.Object.defineProperty(live, global.Symbol.for("nodejs.util.inspect.custom"), {
        value: function() {return {count: live.count, hit: live.hit}}
      });
    }
    var path = counters.path, last = global.__JEST_COVERAGE__, files = last && last.files || {};
    var data = {
      lines: figures("lines"), functions: figures("functions"), branches: figures("branches"),
      s: counters.s, f: counters.f, b: counters.b
    };
    files[path] = {path: path, hash: hash, data: data};
    global.__JEST_COVERAGE__ = {path: path, hash: hash, data: data, files: files};
  }`.replace(/\n\s*/g, '');
}
