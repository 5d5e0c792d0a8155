import type { ReactElement } from 'react';
import { Button, ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import { Toggle } from '../../widgets/Toggle.tsx';
import { ClipInput, ClipsInput } from './ClipInput.tsx';
import { type Control, firstValue } from './control.ts';
import { ChoiceInput, type InputProps, JsonInput, NumberInput, TextInput } from './inputs.tsx';
import { ModelInput } from './ModelInput.tsx';

const PLANES = ['Brightness', 'Colour U', 'Colour V'];

const isList = (value: unknown): value is unknown[] => Array.isArray(value);

function PlanesInput({ label, value = [0, 1, 2], onChange }: InputProps<number[]>): ReactElement {
  return (
    <ToggleButtonGroup
      className="planes"
      aria-label={label}
      selectionMode="multiple"
      disallowEmptySelection
      selectedKeys={value.map(String)}
      onSelectionChange={(planes) => onChange([...planes].map(Number).sort())}
    >
      {PLANES.map((name, plane) => (
        <ToggleButton key={name} id={String(plane)}>
          {name}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}

interface ListProps extends InputProps<unknown[]> {
  value: unknown[];
  controls: readonly Control[];
  names: readonly (string | undefined)[];
}

function ListInput({ label, value, onChange, controls, names }: ListProps): ReactElement[] {
  return controls.map((control, index) => (
    <div className="list-item" key={index}>
      {names[index] && <span className="hint">{names[index]}</span>}
      <ValueInput
        control={control}
        label={`${label}, ${names[index] ?? index + 1}`}
        value={value[index]}
        onChange={(item) => onChange(value.with(index, item))}
      />
    </div>
  ));
}

function PerPlaneInput({ item, ...input }: InputProps<unknown> & { item: Control }): ReactElement {
  const { value, onChange } = input;
  // Where one value is itself a list, only a list of lists is per plane.
  const list = isList(value) && (item.kind !== 'tuple' || isList(value[0])) ? value : undefined;
  // A short list's last value serves the planes after it.
  const each = PLANES.map((_, plane) => (list ? (list[plane] ?? list.at(-1)) : (value ?? firstValue(item))));
  return (
    <div className="per-plane">
      {list ? (
        <ListInput {...input} value={each} controls={PLANES.map(() => item)} names={PLANES} />
      ) : (
        <ValueInput {...input} control={item} />
      )}
      <Button className="link hint" onPress={() => onChange(list ? each[0] : each)}>
        {list ? 'Use one value for all' : 'Set brightness and colour apart'}
      </Button>
    </div>
  );
}

/** Edits a value with its control, or as JSON if the control cannot show it. */
export function ValueInput({ control, value, ...input }: InputProps<unknown> & { control: Control }): ReactElement {
  const isUnset = value === undefined;
  switch (control.kind) {
    case 'number':
      if (isUnset || typeof value === 'number') return <NumberInput {...input} value={value} control={control} />;
      break;
    case 'switch':
      if (isUnset || typeof value === 'boolean') return <Toggle {...input} isOn={value ?? false} />;
      break;
    case 'text':
      if (isUnset || typeof value === 'string') return <TextInput {...input} value={value} />;
      break;
    case 'clip':
      if (isUnset || typeof value === 'string') return <ClipInput {...input} value={value} />;
      break;
    case 'model':
      if (isUnset || typeof value === 'string') return <ModelInput {...input} value={value} />;
      break;
    case 'clips':
      if (isUnset || isList(value)) return <ClipsInput {...input} value={value?.map(String)} />;
      break;
    case 'choice': {
      const { options } = control;
      const chosen = options.findIndex((option) => option === value);
      if (chosen < 0 && !isUnset) break;
      const choose = (index: number): void => input.onChange(options[index]);
      return <ChoiceInput {...input} names={options.map(String)} value={isUnset ? value : chosen} onChange={choose} />;
    }
    case 'planes':
      if (isUnset || isList(value)) return <PlanesInput {...input} value={value?.map(Number)} />;
      break;
    case 'tuple': {
      const list = value ?? firstValue(control);
      if (!isList(list) || list.length !== control.items.length) break;
      return <ListInput {...input} value={list} controls={control.items} names={control.names} />;
    }
    case 'per-plane':
      return <PerPlaneInput {...input} value={value} item={control.item} />;
    case 'json':
  }
  return <JsonInput {...input} value={value} />;
}
