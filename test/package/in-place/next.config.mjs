export default { output: 'standalone', serverExternalPackages: ['inkstrip'] };
