// Debian's qpdf, poppler-utils and mupdf-tools.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

const isInstalled = (program) =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));

/** Tests that need them are skipped where they are missing, but never in CI. */
export const skipsTools = !['qpdf', 'pdftoppm', 'mutool'].every(isInstalled) && !process.env.CI;

/** Runs a program. What it says on its error stream is a complaint about the file, and fails too. */
export async function run(program, ...args) {
  const { stdout, stderr } = await promisify(execFile)(program, args, { encoding: 'buffer', maxBuffer: 2 ** 31 });
  const complaint = String(stderr).replace('warning: ICC support is not available\n', '');
  if (complaint) throw new Error(`${program} complains: ${complaint.slice(0, 600)}`);
  return stdout;
}

/** Saves a PDF, has qpdf check it, and returns its path. */
export async function checkedPdf(name, bytes) {
  mkdirSync('out/export', { recursive: true });
  const path = `out/export/${name}.pdf`;
  writeFileSync(path, bytes);
  await run('qpdf', '--check', path);
  return path;
}

/** What Poppler reads, without the marks of direction that it adds. */
export async function textOf(path, ...options) {
  return String(await run('pdftotext', ...options, path, '-')).replace(/[\u202a-\u202c]/g, '');
}

/** For each image, its type, width, height, encoding and object number. */
export async function imagesOf(path) {
  const rows = String(await run('pdfimages', '-list', path))
    .trim()
    .split('\n')
    .slice(2);
  return rows
    .map((row) => row.trim().split(/\s+/))
    .map((cells) => ({ type: cells[2], width: +cells[3], height: +cells[4], encoding: cells[8], id: cells[10] }));
}

const POLYFILLED = ['DOMMatrix', 'ImageData', 'Path2D'];

export async function openInPdfJs(bytes) {
  // It fills in missing globals as it loads, which other tests would then meet.
  const missing = POLYFILLED.filter((name) => !(name in globalThis));
  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  for (const name of missing) delete globalThis[name];
  return getDocument({ data: Uint8Array.from(bytes), stopAtErrors: true, verbosity: 0 }).promise;
}
