import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src imports only from those before it. */
const FOLDERS = [
  'support',
  'kernel',
  'css',
  'color',
  'geometry',
  'stroke',
  'pixmap',
  'paint',
  'coverage',
  'raster',
  'pipeline',
  'canvas',
  'retained',
  'filters',
  'boolean',
  'effects',
  'codec',
  'text',
  'svg',
  'vector',
  'pdf',
  'svg-export',
  'canvas2d',
  'drop-in',
  'parallel',
  'cli',
];

const layering = FOLDERS.slice(0, -1).map((folder, index) => ({
  files: [`src/${folder}/**`],
  ignores: ['src/**/assembly/**'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${FOLDERS.slice(index + 1).join('|')})/`,
            message: `${folder} comes before that folder.`,
          },
        ],
      },
    ],
  },
}));

export default typescript.config(
  { ignores: ['dist', 'out', '**/node_modules', 'src/**/generated'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // AssemblyScript reads integer literals as 64 bits.
  { files: ['src/**/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  ...layering,
);
