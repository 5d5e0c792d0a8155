/** From the top down. A folder may import from the tiers below its own, and from no other. */
const TIERS = [
  ['app', 'src/cli'],
  ['src/engine'],
  ['src/recipe'],
  ['src/analysis', 'src/filters', 'src/media'],
  ['src/models'],
  ['src/graph'],
  ['src/gpu'],
];
const TESTS = '\\.test\\.tsx?$|^src/testing/';

const downwardsOnly = TIERS.flatMap((tier, level) =>
  tier.map((folder) => ({
    name: `${folder.replace('src/', '')}-imports-downwards`,
    severity: 'error',
    from: { path: `^${folder}/`, pathNot: TESTS },
    to: {
      path: TIERS.slice(0, level + 1).flatMap((above) => above.map((other) => `^${other}/`)),
      pathNot: `^${folder}/`,
    },
  })),
);

export default {
  forbidden: [
    ...downwardsOnly,
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-test-code-in-the-product', severity: 'error', from: { pathNot: TESTS }, to: { path: TESTS } },
    {
      name: 'node-only-on-the-command-line',
      severity: 'error',
      from: { pathNot: `^src/cli/|${TESTS}` },
      to: { dependencyTypes: ['core'] },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
