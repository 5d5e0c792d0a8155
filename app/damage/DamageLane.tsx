import './damage.css';
import { type ReactElement, useCallback, useMemo } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import type { Chart } from '../../src/engine/overview.ts';
import type { Outline } from '../../src/engine/tape.ts';
import type { FrameRange } from '../../src/graph/channel.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import type { OpenTape } from '../store.ts';
import { Envelope } from '../timeline/envelope.ts';
import { Lane, type Paint } from '../timeline/Lane.tsx';
import { type Damage, mark } from './damage.ts';

/** Under the curve, for the user's marks. damage.css keeps the threshold above it. */
const FOOT = 5;

interface Scale {
  readonly minValue: number;
  readonly maxValue: number;
  readonly step: number;
}

/** Scorers differ in their units, so the scale is the scores' own, out to round numbers. */
function scaleOf({ scores, threshold }: Chart): Scale {
  const [low, high] = [Math.min, Math.max].map((pick) => scores.reduce((kept, score) => pick(kept, score), threshold));
  const parts = 10 ** (2 - Math.round(Math.log10(high - low || 1)));
  return {
    minValue: Math.floor(low * parts) / parts,
    maxValue: (Math.floor(high * parts) + 1) / parts,
    step: 1 / parts,
  };
}

export function DamageLane({
  tape,
  outline,
  damage,
}: {
  tape: OpenTape;
  outline: Outline;
  damage: Damage;
}): ReactElement {
  const { chart, marks, verdicts } = damage;
  const scale = useMemo(() => scaleOf(chart), [chart]);
  const scores = useMemo(() => new Envelope(chart.scores), [chart]);
  const flags = useMemo(() => new Envelope(verdicts), [verdicts]);

  const paint = useCallback<Paint>(
    (sheet) => {
      const [shown, source] = [mapOf(outline), mapOf(tape.source)];
      const floor = sheet.height - FOOT;
      const [levels, damaged] = [scores, flags].map((envelope) => sheet.columns(envelope, source.rate, shown));
      for (const [verdict, colour] of ['edge', 'error'].entries()) {
        sheet.ink(colour);
        levels.forEach((score, x) => {
          const height = Math.max((floor * (score - scale.minValue)) / (scale.maxValue - scale.minValue), 1);
          if (damaged[x] === verdict) sheet.pen.fillRect(x, floor - height, 1, height);
        });
      }
      const pins = marks.pinned.map((frame): FrameRange => [frame, frame]);
      for (const [ranges, colour] of [
        [marks.damaged, 'error'],
        [marks.clean, 'text'],
        [pins, 'accent'],
      ] as const) {
        sheet.ink(colour);
        sheet.bars(
          ranges.flatMap((range) => shown.rangesLike(source, range)),
          floor + 1,
          FOOT - 1,
          3,
        );
      }
    },
    [tape, outline, marks, scale, scores, flags],
  );

  return (
    <Lane className="damage" title="Damage" summary="The damage in each frame" length={outline.length} paint={paint}>
      <Slider
        className="threshold"
        aria-label="Damage threshold"
        orientation="vertical"
        {...scale}
        value={marks.threshold ?? chart.threshold}
        onChange={(threshold) => mark((others) => ({ ...others, threshold }))}
      >
        <SliderTrack className="track">
          <SliderThumb className="thumb">{({ state }) => <span>{state.getThumbValueLabel(0)}</span>}</SliderThumb>
        </SliderTrack>
      </Slider>
    </Lane>
  );
}
