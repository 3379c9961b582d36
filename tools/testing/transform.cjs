// Lets jest load TypeScript, through esbuild.
const { transformSync } = require('esbuild');

const options = { loader: 'ts', format: 'cjs', target: 'node20', sourcemap: 'inline' };
const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };

exports.process = (source, sourcefile) => ({
  code: transformSync(source, { ...options, tsconfigRaw, sourcefile }).code,
});
