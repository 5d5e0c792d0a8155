import { type ReactElement, use } from 'react';
import { Button } from 'react-aria-components';
import { SOURCE } from '../../../src/recipe/recipe.ts';
import { IconButton } from '../../widgets/IconButton.tsx';
import { EarlierClips } from './clips.ts';
import { ChoiceInput, type InputProps } from './inputs.tsx';

/** Stands for no id, since no step can have it. */
const STEP_BEFORE = '';

export function ClipInput({ label, value, onChange }: InputProps<string>): ReactElement {
  const clips = use(EarlierClips);
  // An id that is used again names the latest step that has it.
  const chosen = clips.findLastIndex(({ id }) => id === value);
  const choose = (index: number): void => {
    clips[index].claim?.();
    onChange(clips[index].id);
  };
  const names = clips.map((clip) => clip.label);
  return <ChoiceInput label={label} names={names} value={chosen < 0 ? undefined : chosen} onChange={choose} />;
}

export function ClipsInput({ label, value = [], onChange }: InputProps<string[]>): ReactElement {
  return (
    <div className="per-plane">
      {value.map((id, index) => (
        <div className="list-item" key={index}>
          <ClipInput
            label={`${label}, ${index + 1}`}
            value={id}
            onChange={(chosen) => onChange(value.with(index, chosen))}
          />
          <IconButton
            icon="close"
            label={`Remove clip ${index + 1}`}
            onPress={() => onChange(value.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Button className="link hint" onPress={() => onChange([...value, SOURCE])}>
        Add a clip
      </Button>
    </div>
  );
}

/** Chooses a step's `clip`. */
export function InputField({ value, onChange }: Omit<InputProps<string | undefined>, 'label'>): ReactElement {
  return (
    <div className="parameter" role="group" aria-label="Input">
      <header>Input</header>
      <EarlierClips value={[{ id: STEP_BEFORE, label: 'The step before' }, ...use(EarlierClips)]}>
        <ClipInput
          label="Input"
          value={value ?? STEP_BEFORE}
          onChange={(id) => onChange(id === STEP_BEFORE ? undefined : id)}
        />
      </EarlierClips>
    </div>
  );
}
