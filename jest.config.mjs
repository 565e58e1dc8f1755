export default {
  roots: ['<rootDir>/packages', '<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 120_000,
  transform: {
    '\\.[jt]s$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { decoratorVersion: '2023-11' },
        },
      },
    ],
  },
  moduleNameMapper: {
    '^treebind$': '<rootDir>/packages/treebind/src/entries/index.ts',
    '^treebind/(\\w+)$': '<rootDir>/packages/treebind/src/entries/$1.ts',
  },
};
