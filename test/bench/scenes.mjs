// Benchmark scenes in standard Canvas 2D calls, so that every engine runs the same code.
// A scene is `(kit) => (ctx) => void`, where the kit has the `engine`, a `require` and a `seed`.
// The outer call prepares what a program would keep between frames.
export const SIZE = 1024;

const TURN = 2 * Math.PI;

function generator(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** `count` things, each with a place, a colour and a number `u` from 0 to 1. */
function things({ seed }, count, alpha) {
  const next = generator(seed);
  const channel = () => Math.floor(30 + 200 * next());
  return Array.from({ length: count }, () => ({
    x: SIZE * next(),
    y: SIZE * next(),
    u: next(),
    color: `rgba(${channel()}, ${channel()}, ${channel()}, ${alpha})`,
  }));
}

function plasma({ engine }, size) {
  const canvas = engine.createCanvas(size, size);
  const ctx = canvas.getContext('2d');
  const image = ctx.createImageData(size, size);
  for (let i = 0; i < size * size; i++) {
    const [x, y] = [i % size, Math.floor(i / size)];
    image.data.set(
      [128 + 120 * Math.sin(x / 17), 128 + 120 * Math.sin((x + y) / 29), 128 + 120 * Math.cos(y / 11), 255],
      4 * i,
    );
  }
  ctx.putImageData(image, 0, 0);
  return canvas;
}

function disc(ctx, x, y, radius) {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, TURN);
}

export const scenes = {
  /** 241 countries, filled and outlined, traced afresh each frame. */
  countries(kit) {
    const atlas = kit.require('world-atlas/countries-50m.json');
    const { features } = kit.require('topojson-client').feature(atlas, atlas.objects.countries);
    const colors = things(kit, features.length, 1);
    const outlines = features.map(({ geometry }) => geometry.coordinates.flat(geometry.type === 'Polygon' ? 0 : 1));
    return (ctx) => {
      ctx.lineJoin = 'round';
      ctx.lineWidth = 1.5;
      ctx.strokeStyle = '#223';
      outlines.forEach((rings, index) => {
        ctx.beginPath();
        for (const ring of rings) {
          ctx.moveTo(SIZE * (0.5 + ring[0][0] / 360), SIZE * (0.5 - ring[0][1] / 180));
          for (let i = 1; i < ring.length; i++)
            ctx.lineTo(SIZE * (0.5 + ring[i][0] / 360), SIZE * (0.5 - ring[i][1] / 180));
          ctx.closePath();
        }
        ctx.fillStyle = colors[index].color;
        ctx.fill();
        ctx.stroke();
      });
    };
  },

  /** Twelve series of 2,000 points over a grid of thin lines. */
  lines(kit) {
    const next = generator(kit.seed);
    const series = things(kit, 12, 1).map(({ y, color }) => ({
      color,
      values: Array.from({ length: 2000 }, () => (y += 12 * (next() - 0.5))),
    }));
    return (ctx) => {
      ctx.strokeStyle = '#ccc';
      ctx.lineWidth = 1;
      for (let at = 16; at < SIZE; at += 32) {
        ctx.beginPath();
        ctx.moveTo(at, 0);
        ctx.lineTo(at, SIZE);
        ctx.moveTo(0, at);
        ctx.lineTo(SIZE, at);
        ctx.stroke();
      }
      ctx.lineWidth = 2;
      for (const { color, values } of series) {
        ctx.strokeStyle = color;
        ctx.beginPath();
        values.forEach((y, i) => ctx.lineTo((i * SIZE) / values.length, y));
        ctx.stroke();
      }
    };
  },

  /** 8,000 small discs. */
  scatter(kit) {
    const points = things(kit, 8000, 0.6);
    return (ctx) => {
      for (const { x, y, u, color } of points) {
        ctx.fillStyle = color;
        disc(ctx, x, y, 2 + 5 * u);
        ctx.fill();
      }
    };
  },

  /** 4,000 translucent bars. */
  bars(kit) {
    const bars = things(kit, 4000, 0.5);
    return (ctx) => {
      for (const { x, y, u, color } of bars) {
        ctx.fillStyle = color;
        ctx.fillRect(x, y, 6 + 40 * u, 150 - 130 * u);
      }
    };
  },

  /** 600 wide curves, a third of them dashed. */
  ribbons(kit) {
    const ribbons = things(kit, 600, 0.7);
    return (ctx) => {
      ribbons.forEach(({ x, y, u, color }, index) => {
        ctx.strokeStyle = color;
        ctx.lineWidth = 2 + 10 * u;
        ctx.setLineDash(index % 3 ? [] : [16, 8]);
        ctx.beginPath();
        ctx.moveTo(x - 120, y);
        ctx.bezierCurveTo(x, y - 300 * u, x, y + 200, x + 120, y - 60);
        ctx.stroke();
      });
    };
  },

  /** 300 discs with linear and radial gradients. */
  gradients(kit) {
    const bubbles = things(kit, 300, 0.85);
    return (ctx) => {
      bubbles.forEach(({ x, y, u, color }, index) => {
        const radius = 25 + 100 * u;
        const ramp =
          index % 2
            ? ctx.createLinearGradient(x - radius, y, x + radius, y + radius)
            : ctx.createRadialGradient(x - radius / 3, y, 0, x, y, radius);
        ramp.addColorStop(0, '#fff');
        ramp.addColorStop(0.6, color);
        ramp.addColorStop(1, 'rgba(20, 20, 60, 0.8)');
        ctx.fillStyle = ramp;
        disc(ctx, x, y, radius);
        ctx.fill();
      });
    };
  },

  /** 120 turned and scaled images. */
  photos(kit) {
    const [image, photos] = [plasma(kit, 200), things(kit, 120, 1)];
    return (ctx) => {
      for (const { x, y, u } of photos) {
        ctx.save();
        ctx.translate(x, y);
        ctx.rotate(u * TURN);
        ctx.drawImage(image, -100, -100, 150 + 150 * u, 150 + 150 * u);
        ctx.restore();
      }
    };
  },

  /** 5,000 cells of a 1024-pixel sheet. */
  sprites(kit) {
    const [sheet, sprites] = [plasma(kit, 1024), things(kit, 5000, 1)];
    return (ctx) => {
      sprites.forEach(({ x, y }, i) => ctx.drawImage(sheet, 32 * (i % 16), 32 * (i % 7), 32, 32, x, y, 32, 32));
    };
  },

  /** 250 clipped groups with blend modes. */
  blends(kit) {
    const groups = things(kit, 250, 0.75);
    return (ctx) => {
      groups.forEach(({ x, y, u, color }, index) => {
        ctx.save();
        disc(ctx, x, y, 40 + 80 * u);
        ctx.clip();
        ctx.globalCompositeOperation = ['multiply', 'screen', 'difference', 'darken'][index % 4];
        ctx.fillStyle = color;
        for (let stripe = -120; stripe < 120; stripe += 40) ctx.fillRect(x + stripe, y - 120, 28, 240);
        ctx.restore();
      });
    };
  },

  /** 80 shapes with shadows. */
  shadows(kit) {
    const cards = things(kit, 80, 1);
    return (ctx) => {
      ctx.shadowColor = 'rgba(0, 0, 0, 0.4)';
      ctx.shadowOffsetY = 6;
      cards.forEach(({ x, y, u, color }, index) => {
        ctx.shadowBlur = 4 + 30 * u;
        ctx.fillStyle = color;
        ctx.beginPath();
        if (index % 2) ctx.roundRect(x, y, 160, 100, 10);
        else ctx.arc(x, y, 60, 0, TURN);
        ctx.fill();
      });
    };
  },

  /** 1,200 short labels. */
  labels(kit) {
    kit.engine.registerFont(kit.require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'), { family: 'Bench' });
    const labels = things(kit, 1200, 1);
    return (ctx) => {
      ctx.font = '14px Bench';
      for (const { x, y, u, color } of labels) {
        ctx.fillStyle = color;
        ctx.fillText(`Station ${Math.round(900 * u)}`, x, y);
      }
    };
  },
};

/** One frame of a scene: clear, draw slightly shifted, and read every pixel. */
export function frameOf(scene, kit, size = SIZE) {
  const draw = scene(kit);
  const ctx = kit.engine.createCanvas(size, size).getContext('2d');
  return (round) => {
    ctx.clearRect(0, 0, size, size);
    ctx.fillStyle = 'white';
    ctx.fillRect(0, 0, size, size);
    ctx.save();
    ctx.translate((round % 7) / 7, (round % 5) / 5);
    ctx.scale(size / SIZE, size / SIZE);
    draw(ctx);
    ctx.restore();
    return ctx.getImageData(0, 0, size, size).data;
  };
}
