import { type ReactElement, useState } from 'react';
import {
  Button,
  FieldError,
  Input,
  ListBox,
  ListBoxItem,
  NumberField,
  Popover,
  Select,
  SelectValue,
  Slider,
  SliderThumb,
  SliderTrack,
  TextArea,
  TextField,
} from 'react-aria-components';
import { Icon } from '../../widgets/Icon.tsx';
import type { NumberControl } from './control.ts';

export interface InputProps<Value> {
  label: string;
  /** `undefined` until a parameter without a default is given one. */
  value: Value | undefined;
  onChange: (value: Value) => void;
}

export function NumberInput({
  label,
  value,
  onChange,
  control,
}: InputProps<number> & { control: NumberControl }): ReactElement {
  const { slider } = control;
  return (
    <div className="number">
      {slider && (
        <Slider
          aria-label={label}
          minValue={slider.min}
          maxValue={slider.max}
          step={slider.step}
          value={value ?? slider.min}
          onChange={onChange}
        >
          <SliderTrack className="track">
            <SliderThumb className="thumb" />
          </SliderTrack>
        </Slider>
      )}
      <NumberField
        aria-label={label}
        minValue={control.min}
        maxValue={control.max}
        formatOptions={{ maximumFractionDigits: control.isWhole ? 0 : 6, useGrouping: false }}
        isWheelDisabled
        value={value ?? NaN}
        onChange={(typed) => Number.isNaN(typed) || onChange(typed)}
      >
        <Input className="entry" />
      </NumberField>
    </div>
  );
}

/** Picks one of `names`, by its index. */
export function ChoiceInput({ label, value, onChange, names }: InputProps<number> & { names: string[] }): ReactElement {
  return (
    <Select
      aria-label={label}
      placeholder="Choose…"
      value={value ?? null}
      onChange={(index) => onChange(Number(index))}
    >
      <Button className="entry choice">
        <SelectValue className="ellipsis" />
        <Icon name="chevron" />
      </Button>
      <Popover className="popover options" offset={4}>
        <ListBox>
          {names.map((name, index) => (
            <ListBoxItem key={index} id={index}>
              {name}
            </ListBoxItem>
          ))}
        </ListBox>
      </Popover>
    </Select>
  );
}

export function TextInput({ label, value = '', onChange }: InputProps<string>): ReactElement {
  return (
    <TextField aria-label={label} value={value} onChange={onChange}>
      <TextArea className="entry" spellCheck={false} />
    </TextField>
  );
}

/** Text that is not yet JSON stays in the field, and out of the recipe. */
export function JsonInput({ label, value, onChange }: InputProps<unknown>): ReactElement {
  const [draft, setDraft] = useState<{ text: string; isJson: boolean; standsFor: unknown }>();
  const current = draft?.standsFor === value ? draft : undefined;
  const type = (text: string): void => {
    try {
      const parsed: unknown = JSON.parse(text);
      setDraft({ text, isJson: true, standsFor: parsed });
      onChange(parsed);
    } catch {
      setDraft({ text, isJson: false, standsFor: value });
    }
  };
  return (
    <TextField
      aria-label={label}
      isInvalid={current?.isJson === false}
      value={current?.text ?? (value === undefined ? '' : JSON.stringify(value))}
      onChange={type}
    >
      <TextArea className="entry" spellCheck={false} placeholder="JSON, such as [1, 2, 1]" />
      <FieldError className="hint">Not JSON yet, so the last value stands.</FieldError>
    </TextField>
  );
}
