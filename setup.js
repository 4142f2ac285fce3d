// For Jest 27 and older, which do not read "exports" in package.json.
require('./build/setup');
