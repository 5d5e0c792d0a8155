import './controls.css';
import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { IconButton } from '../../widgets/IconButton.tsx';
import type { Parameter } from './control.ts';
import { ValueInput } from './ValueInput.tsx';

interface Props {
  parameter: Parameter;
  /** As the step has it: `undefined` leaves it to the filter. */
  value: unknown;
  onChange: (value: unknown) => void;
}

export function ParameterField({ parameter, value, onChange }: Props): ReactElement {
  const { label, description, control, fallback, start, isOptional } = parameter;
  const shown = value ?? fallback;
  // No planes named means all of them, which their control can show. So can that of a model show none.
  const isAutomatic = isOptional && shown === undefined && control.kind !== 'planes' && control.kind !== 'model';
  const initial = isOptional || fallback !== undefined ? undefined : start;
  const canReset = JSON.stringify(shown) !== JSON.stringify(fallback ?? initial);
  return (
    <div className="parameter" role="group" aria-label={label}>
      <header>
        <span>{label}</span>
        {canReset && <IconButton icon="reset" label={`Reset ${label}`} onPress={() => onChange(initial)} />}
      </header>
      {isAutomatic ? (
        <Button className="entry automatic" onPress={() => onChange(start)}>
          Automatic <span className="link">Set a value</span>
        </Button>
      ) : (
        <ValueInput control={control} label={label} value={shown} onChange={onChange} />
      )}
      {description && <p className="hint">{description}</p>}
    </div>
  );
}
