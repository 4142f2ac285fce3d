// For Jest 29 on Windows, which asks for "jest-slipstream\jest-preset" and so misses "exports" in package.json.
module.exports = require('./build/config/jest-preset');
