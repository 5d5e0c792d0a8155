import type { ReactElement } from 'react';
import { ChoiceInput } from './inputs.tsx';

/** Values, each with its name. */
export type Choices<Value> = readonly (readonly [Value, string])[];

export interface ChoiceProps<Value> {
  label: string;
  choices: Choices<Value>;
  value: Value;
  onChange: (value: Value) => void;
}

export function Choice<Value>({ label, choices, value, onChange }: ChoiceProps<Value>): ReactElement {
  return (
    <ChoiceInput
      label={label}
      names={choices.map(([, name]) => name)}
      value={choices.findIndex(([choice]) => choice === value)}
      onChange={(index) => onChange(choices[index][0])}
    />
  );
}
