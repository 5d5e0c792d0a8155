export const SCENE = { width: 640, height: 480 };

type Pen = OffscreenCanvasRenderingContext2D;
type Paint = string | CanvasGradient;

const SHORE = 338;
const SUN = { x: 236, y: 262 };
const TURN = 2 * Math.PI;

function blend(gradient: CanvasGradient, colours: string[]): CanvasGradient {
  colours.forEach((colour, stop) => gradient.addColorStop(stop / (colours.length - 1), colour));
  return gradient;
}

function fill(pen: Pen, paint: Paint, outline: string): void {
  pen.fillStyle = paint;
  pen.fill(new Path2D(outline));
}

const box = (x: number, y: number, width: number, height: number): string => `M${x} ${y}h${width}v${height}h${-width}z`;
const oval = (x: number, y: number, rx: number, ry: number): string =>
  `M${x - rx} ${y}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0`;

/** A number from 0 to 1 that looks random, and is the same in every field. */
const scatter = (n: number): number => Math.abs(Math.sin(n * 12.9898) * 43758.5453) % 1;

function placed(pen: Pen, x: number, y: number, scale: number, angle: number, paint: () => void): void {
  pen.save();
  pen.translate(x, y);
  pen.scale(scale, scale);
  pen.rotate(angle);
  paint();
  pen.restore();
}

function sky(pen: Pen, time: number): void {
  const dawn = blend(pen.createLinearGradient(0, 0, 0, SHORE), ['#24508f', '#4f80b8', '#b7a0b5', '#f7b482', '#ffd894']);
  fill(pen, dawn, box(0, -4, SCENE.width, SHORE + 4));
  const glow = pen.createRadialGradient(SUN.x, SUN.y, 10, SUN.x, SUN.y, 130);
  fill(pen, blend(glow, ['#fff2c8cc', '#ffd89a44', '#ffd89a00']), oval(SUN.x, SUN.y, 130, 130));
  fill(pen, '#fffbe6', oval(SUN.x, SUN.y, 22, 22));
  for (let wisp = 0; wisp < 14; wisp++) {
    const [x, y] = [scatter(wisp + 1) * 700 - 30 + time * 4, 110 + scatter(wisp + 40) * 130];
    fill(pen, '#ffe6d633', oval(x, y, 40 + scatter(wisp + 80) * 60, 2 + scatter(wisp + 9) * 4));
  }
}

function mountains(pen: Pen): void {
  ['#a98ba6', '#75709c', '#424f7a'].forEach((colour, range) => {
    let ridge = `M0 ${SHORE}`;
    for (let x = 0; x <= SCENE.width; x += 8) {
      const valley = Math.min(Math.abs(x - SUN.x) / 260, 1);
      const peaks = 16 * Math.sin(x / 47 + range * 2) + 7 * Math.sin(x / 17 + range) + 4 * scatter(x + range);
      ridge += `L${x} ${290 + range * 19 - valley * (44 - range * 8 + peaks)}`;
    }
    fill(pen, colour, `${ridge}V${SHORE}`);
  });
}

function lake(pen: Pen, time: number): void {
  const water = blend(pen.createLinearGradient(0, SHORE, 0, SCENE.height), ['#d9a487', '#5f80a6', '#234a78']);
  fill(pen, water, box(0, SHORE - 1, SCENE.width, SCENE.height));
  for (let ripple = 0; ripple < 110; ripple++) {
    const near = scatter(ripple + 3);
    const glints = ripple % 3 === 0;
    const x = glints ? SUN.x + (scatter(ripple) - 0.5) * (30 + 90 * near) : scatter(ripple) * SCENE.width;
    const sway = 7 * Math.sin(time * 2 + ripple);
    fill(pen, glints ? '#ffefc2b0' : '#16345a38', oval(x + sway, SHORE + 3 + near * 135, 7 + 20 * near, 0.8 + near));
  }
}

/** A balloon 200 wide about the origin, its gores in turn of these colours. */
function balloon(pen: Pen, colours: string[]): void {
  const side = (reach: number): string =>
    `M0-100C${reach * 62}-100 ${reach * 100}-56 ${reach * 100}-6C${reach * 100} 48 ${reach * 44} 88 ${reach * 20} 122H0z`;
  for (let gore = 0; gore < 5; gore++) {
    const reach = Math.cos((gore * Math.PI) / 10.5 + 0.2) / Math.cos(0.2) - gore * 0.025;
    fill(pen, colours[gore % colours.length], side(reach) + side(-reach));
  }
  const shade = blend(pen.createRadialGradient(-40, -30, 5, -20, -10, 140), ['#fff5d848', '#ffffff00', '#1a103c90']);
  fill(pen, shade, side(1) + side(-1));
  fill(pen, '#33231c', 'M-20 122h40l-3 6h-34zM-17 126h2l5 24h-2zM17 126h-2l-5 24h2z');
  fill(pen, '#ffd166', oval(0, 134, 3, 8));
  fill(pen, '#6b4226', 'M-14 148h28l-3 20h-22z');
}

function boat(pen: Pen): void {
  fill(pen, '#16294444', oval(0, 16, 54, 5));
  fill(pen, '#fff6e8', 'M-2-104Q-14-50-44-10H-2z');
  fill(pen, '#e0402e', 'M3-92Q40-54 46-10H3z');
  fill(pen, '#1d2238', `${box(-1, -108, 3, 108)}M-50-3H54L38 14H-42z`);
}

function birds(pen: Pen, time: number): void {
  for (let bird = 0; bird < 5; bird++) {
    const tip = 9 * Math.sin(time * 13 + bird * 2) - 3;
    const [x, y] = [250 + bird * 27 + time * 110, 206 + scatter(bird + 5) * 36 - time * 10];
    placed(pen, x, y, 1, 0, () => fill(pen, '#262440', `M-13 ${tip}Q-5-7 0-1Q5-7 13 ${tip}Q5-3 0 3Q-5-3-13 ${tip}`));
  }
}

/** Its sails move far between two fields, which is what makes interlacing plain to see. */
function windmill(pen: Pen, time: number): void {
  fill(pen, '#1c3a34', 'M-10 484V412Q70 384 140 420T270 484z');
  fill(pen, '#f0dfc8', 'M62 412L74 318H102L114 412Q88 418 62 412');
  fill(pen, '#b5352b', `M69 320Q88 284 107 320z${box(81, 390, 14, 25)}`);
  for (let sail = 0; sail < 4; sail++) {
    placed(pen, 88, 316, 1, time * 2.2 + 0.5 + (sail * TURN) / 4, () => {
      fill(pen, '#fff8ec', box(16, 0, 58, 15));
      fill(pen, '#3a2620', box(0, -2, 76, 3.5) + [28, 43, 58].map((x) => box(x, 0, 2, 15)).join(''));
    });
  }
}

function reeds(pen: Pen, time: number): void {
  for (let reed = 0; reed < 90; reed++) {
    const x = scatter(reed + 200) * SCENE.width;
    const lean = 16 * scatter(reed + 7) - 8 + 3 * Math.sin(time * 2 + x / 60);
    const tall = 18 + 30 * scatter(reed + 300);
    fill(
      pen,
      ['#0f2622', '#2f5a3c', '#a9a552'][reed % 3],
      `M${x - 4} 484q2 ${-tall / 2} ${4 + lean} ${-tall}L${x + 4} 484`,
    );
  }
}

/** A balloon festival over a lake at dawn, `time` seconds in. */
export function paintScene(pen: Pen, time: number): void {
  sky(pen, time);
  mountains(pen);
  lake(pen, time);
  placed(pen, 560 - time * 6, 205 - time * 4, 0.2, 0, () => balloon(pen, ['#7b3fa0', '#ffd23f']));
  placed(pen, 505 - time * 10, 100 - time * 6, 0.46, 0, () => balloon(pen, ['#0f9d8f', '#fff3dc']));
  placed(pen, 112 + time * 14, 132 - time * 8, 0.52, 0, () => balloon(pen, ['#d6246e', '#fff3dc']));
  placed(pen, 312 + time * 18, 132 - time * 7, 0.86, 0.03 * Math.sin(time * 2), () =>
    balloon(pen, ['#d92b26', '#ffc531', '#1f5fbf', '#fff3dc', '#d92b26']),
  );
  birds(pen, time);
  placed(pen, 430 + time * 42, 386, 0.8, 0.04 * Math.sin(time * 3), () => boat(pen));
  windmill(pen, time);
  reeds(pen, time);
  pen.font = 'bold 21px monospace';
  pen.fillStyle = '#f4f4f4';
  pen.fillText('AUG 14 1993', 462, 434);
}
