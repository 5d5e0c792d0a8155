import './controls/controls.css';
import type { ReactElement } from 'react';
import { Label, Slider, SliderOutput, SliderThumb, SliderTrack } from 'react-aria-components';
import { STRONGEST } from '../../src/recipe/strength.ts';
import { useStudio } from '../store.ts';
import { hasStrength, isTuned, setStrength } from './basis.ts';

export function Strength(): ReactElement {
  const strength = useStudio(({ basis }) => basis.strength);
  const isLive = useStudio(hasStrength);
  const hint = useStudio((studio) => {
    if (hasStrength(studio)) {
      return isTuned(studio)
        ? 'It leaves alone the steps that you tuned or added.'
        : 'Less keeps more of the grain and the fine detail. More is smoother.';
    }
    if (isTuned(studio)) return 'It scales the cleaning that Retrace chose, and these steps are your own.';
    return studio.analysis.state === 'running' ? undefined : 'Retrace found no noise or wear to clean.';
  });
  return (
    <section className="strength number">
      <Slider
        maxValue={STRONGEST}
        step={0.05}
        formatOptions={{ style: 'percent' }}
        isDisabled={!isLive}
        value={strength}
        onChange={setStrength}
      >
        <Label className="heading">Strength</Label>
        <SliderOutput />
        <SliderTrack className="track">
          <div className="fill" style={{ width: `${(100 * strength) / STRONGEST}%` }} />
          <SliderThumb className="thumb" />
        </SliderTrack>
      </Slider>
      <p className="hint">{hint}</p>
    </section>
  );
}
