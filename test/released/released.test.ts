// What was released keeps working. `api-report.txt` here is that of version 0.1.0.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { compile, errorsIn } from '../package/declarations.mjs';
import { useCore, useGlobalFonts, useImages, useText } from './program';

const FONT = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf';

/** Members that take or give more than they did, and that no overload can express. */
const WIDENED = {
  // Only a canvas that was made with a type, which the release did not take, has another.
  "get type(): 'image';": "get type(): 'image' | 'pdf' | 'svg';",
  'set globalCompositeOperation(value: GlobalCompositeOperation);':
    'set globalCompositeOperation(value: AnyOperation);',
};

function linesOf(report) {
  let entry;
  return readFileSync(report, 'utf8')
    .split('\n')
    .map((line) => {
      if (line.startsWith('// ')) entry = line;
      return `${entry}: ${WIDENED[line.trim()] ?? line.trim()}`;
    });
}

test('the API report has every line of the release', () => {
  const today = new Set(linesOf('docs/api-report.txt'));
  expect(linesOf('test/released/api-report.txt').filter((line) => !today.has(line))).toEqual([]);
});

test('a program written for the release compiles against the built types', () => {
  const files = [resolve('test/released/program.ts')];
  expect(errorsIn(compile(files), files)).toBe('');
});

test.each([useCore, useText, useGlobalFonts, useImages].map((part) => [part.name, part]))('its %s runs', (_, part) =>
  part(FONT),
);
