// workerd has no WeakRef under older compatibility dates. Test files share their globals, so each program has a process.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

function colorAfter(program) {
  const whole = `
    delete globalThis.WeakRef;
    const { Canvas, Paint } = await import('inkstrip');
    const canvas = new Canvas(200, 200);
    ${program}
    console.log(JSON.stringify(canvas.flush().colorAt(100, 100)));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', whole]));
}

test('a large filtered layer is drawn', () => {
  const program = `
    canvas.pushLayer({ filter: { kind: 'blur', sigma: 2 } });
    canvas.fillRect(0, 0, 200, 200, Paint.color('red'));
    canvas.popLayer();`;
  expect(colorAfter(program)).toEqual({ red: 255, green: 0, blue: 0, alpha: 1 });
});

test('draws may wait across an await', () => {
  const program = `
    canvas.fillRect(0, 0, 200, 200, Paint.color('red'));
    await new Promise((resolve) => setTimeout(resolve));`;
  expect(colorAfter(program)).toEqual({ red: 255, green: 0, blue: 0, alpha: 1 });
});
