// Bundles server.mjs with the webpack that is named, and no settings but the target.
const config = { target: 'node', mode: 'production', entry: './server.mjs', output: { path: `${__dirname}/server` } };

require(process.argv[2])({ ...config, optimization: { minimize: false } }, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString('errors-warnings'));
});
