// Each scene gets inkstrip's context and then the browser's: white, and 320 units square.
export const SCENE_SIDE = 320;

export const SCENES = {
  'Curves and strokes'(ctx) {
    ctx.fillStyle = '#f2b134';
    ctx.beginPath();
    for (let i = 0; i < 7; i++) {
      ctx.lineTo(95 + 75 * Math.sin((i * 6 * Math.PI) / 7), 98 - 75 * Math.cos((i * 6 * Math.PI) / 7));
    }
    ctx.fill('evenodd');
    ctx.strokeStyle = '#24608f';
    for (let i = 1; i <= 6; i++) {
      ctx.lineWidth = 0.6 * i;
      ctx.beginPath();
      ctx.ellipse(240, 95, 9 * i, 12 * i, 0.4, 0, 2 * Math.PI);
      ctx.stroke();
    }
    Object.assign(ctx, { strokeStyle: '#c2307e', lineWidth: 16, lineCap: 'round' });
    for (const [y, dash] of [
      [215, []],
      [270, [24, 26]],
    ]) {
      ctx.setLineDash(dash);
      ctx.beginPath();
      ctx.moveTo(32, y + 10);
      ctx.bezierCurveTo(120, y - 80, 200, y + 80, 288, y - 10);
      ctx.stroke();
    }
  },

  Gradients(ctx) {
    [
      ctx.createLinearGradient(20, 20, 150, 150),
      ctx.createRadialGradient(235, 85, 0, 235, 85, 85),
      ctx.createConicGradient(0, 85, 235),
      ctx.createRadialGradient(210, 210, 5, 235, 235, 80),
    ].forEach((gradient, index) => {
      ['#fff3b0', '#ff8a5c', '#c2307e', '#2b2a7a'].forEach((color, i) => gradient.addColorStop(i / 3, color));
      ctx.fillStyle = gradient;
      ctx.beginPath();
      ctx.roundRect(20 + 150 * (index % 2), 20 + 150 * (index >> 1), 130, 130, 18);
      ctx.fill();
    });
  },

  'Shadows and blending'(ctx) {
    // Shadows ignore the transform, so they are scaled here.
    const scale = ctx.getTransform().a;
    Object.assign(ctx, { shadowColor: '#1d243380', shadowBlur: 22 * scale, shadowOffsetY: 8 * scale });
    ctx.fillStyle = '#fbf8f1';
    ctx.fillRect(36, 32, 248, 248);
    Object.assign(ctx, { shadowColor: 'transparent', globalCompositeOperation: 'multiply' });
    ['#3bceac', '#ee4266', '#ffd23f'].forEach((color, i) => {
      ctx.fillStyle = color;
      ctx.beginPath();
      ctx.arc(160 + 42 * Math.sin(2.094 * i), 164 - 42 * Math.cos(2.094 * i), 64, 0, 2 * Math.PI);
      ctx.fill();
    });
  },

  Text(ctx) {
    ctx.fillStyle = ctx.strokeStyle = '#1d2433';
    [11, 15, 21, 28].forEach((size, i) => {
      ctx.font = `${size}px Inter`;
      ctx.fillText('Quick wafting zephyr', 16, 36 + 26 * i + 4 * i * i);
    });
    ctx.font = '120px Inter';
    ctx.fillText('R', 24, 280);
    ctx.strokeText('&g', 130, 280);
  },
};
