import type { ReactElement } from 'react';
import { SwitchButton, SwitchField } from 'react-aria-components';

interface Props {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}

export function Toggle({ label, isOn, onChange }: Props): ReactElement {
  return (
    <SwitchField aria-label={label} isSelected={isOn} onChange={onChange}>
      <SwitchButton className="toggle" />
    </SwitchField>
  );
}
