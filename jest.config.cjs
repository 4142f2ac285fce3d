module.exports = {
  preset: './build/config/jest-preset.js',
  globalSetup: './e2e/install-product.cjs',
  testMatch: ['<rootDir>/**/*.test.ts'],
  // The examples are projects of their own, which e2e tests run.
  modulePathIgnorePatterns: ['<rootDir>/e2e/examples/'],
  testTimeout: 120_000,
};
