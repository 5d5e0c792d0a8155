import './scopes.css';
import { type ReactElement, useCallback, useRef } from 'react';
import { LUMA_WEIGHTS, type Matrix } from '../../src/graph/format.ts';
import type { OpenTape } from '../store.ts';
import { useAnswer } from '../viewer/answer.ts';
import { useScreen } from '../viewer/screen.ts';
import { arrangementOf, useLook } from '../viewer/store.ts';

/** A scope has a pixel for each 8-bit code. */
const CODES = 256;
const BARS = { R: [1, 0, 0], Yl: [1, 1, 0], G: [0, 1, 0], Cy: [0, 1, 1], B: [0, 0, 1], Mg: [1, 0, 1] };
/** Skin of any shade lies near this line, counted anticlockwise from Cb. */
const SKIN_DEGREES = 123;

/** Where a colour bar of 75% lies. */
function targetOf([red, green, blue]: readonly number[], matrix: Matrix): { x: number; y: number } {
  const [kr, kb] = LUMA_WEIGHTS[matrix];
  const luma = kr * red + (1 - kr - kb) * green + kb * blue;
  const swing = 0.75 * 112;
  return { x: 128.5 + (swing * (blue - luma)) / (1 - kb), y: 127.5 - (swing * (red - luma)) / (1 - kr) };
}

function Targets({ matrix }: { matrix: Matrix }): ReactElement {
  return (
    <>
      <path className="faint" d="M16 127.5h225M128.5 15v225" />
      <path className="faint" d="M128.5 127.5h112" transform={`rotate(${-SKIN_DEGREES} 128.5 127.5)`} />
      {Object.entries(BARS).map(([name, colour]) => {
        const { x, y } = targetOf(colour, matrix);
        return (
          <g key={name}>
            <path d={`M${x - 5} ${y - 5}h10v10h-10z`} />
            <text x={x} y={y + (y < 128 ? 22 : -11)}>
              {name}
            </text>
          </g>
        );
      })}
    </>
  );
}

const SCOPES = [
  { title: 'Histogram', range: '16–235', legal: 'M16 0v256M236 0v256' },
  { title: 'Waveform', range: '16–235', legal: 'M0 20h256M0 240h256' },
  { title: 'Vectorscope', range: '16–240', legal: 'M16 15h225v225h-225z' },
];

/** They measure the right side, or the left while the viewer is flipped to it. */
export function Scopes({ tape }: { tape: OpenTape }): ReactElement {
  const panel = useRef<HTMLElement>(null);
  const side = useLook((look) => (arrangementOf(look).mode === 'flip' ? arrangementOf(look).flipped : 'right'));
  const view = useScreen((screen) => screen[side]?.view);
  const matrix = useAnswer(
    useCallback(async () => {
      if (!view) return undefined;
      const [image, shapes] = await Promise.all([
        tape.remote.viewer.scopes(view),
        tape.remote.viewer.shapes(view.shown),
      ]);
      panel.current?.querySelectorAll('canvas').forEach((canvas, index) => {
        if (image) canvas.getContext('2d')?.drawImage(image, 0, -index * CODES);
      });
      image?.close();
      return shapes.at(-1)?.format.matrix;
    }, [tape, view]),
  );
  return (
    <section ref={panel} className="scopes" aria-label="Scopes">
      {SCOPES.map(({ title, range, legal }) => (
        <figure key={title} className={title.toLowerCase()}>
          <figcaption>
            {title} <span className="muted">legal {range}</span>
          </figcaption>
          <div className="scope">
            <canvas role="img" aria-label={title} width={CODES} height={CODES} />
            <svg viewBox={`0 0 ${CODES} ${CODES}`} preserveAspectRatio="none" aria-hidden>
              <path className="legal" d={legal} />
              {title === 'Waveform' && <path className="faint" d="M0 75h256M0 130h256M0 185h256" />}
              {title === 'Vectorscope' && <Targets matrix={matrix ?? tape.source.format.matrix} />}
            </svg>
          </div>
        </figure>
      ))}
    </section>
  );
}
