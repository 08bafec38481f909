import canvas from 'inkstrip/canvas2d';

const ctx = canvas.createCanvas(99, 20).getContext('2d');
ctx.font = '16px "Noto Serif"';
ctx.fillText('Installed', 0, 16);
if (!ctx.canvas.data().includes(255)) throw new Error('no text was drawn');
console.log(ctx.canvas.toDataURL());
