import type { ReactElement } from 'react';
import { ToggleButton, type ToggleButtonProps, Tooltip, TooltipTrigger } from 'react-aria-components';
import { Icon, type IconName } from '../widgets/Icon.tsx';

interface Props extends Pick<ToggleButtonProps, 'id' | 'isSelected' | 'onChange'> {
  icon: IconName;
  label: string;
  shortcut: string;
}

/** A button that stays down. A click leaves the focus where it is, so that Space and the arrows go on playing. */
export function Tool({ icon, label, shortcut, ...button }: Props): ReactElement {
  return (
    <TooltipTrigger delay={400}>
      <ToggleButton className="icon-button" aria-label={label} preventFocusOnPress {...button}>
        <Icon name={icon} />
      </ToggleButton>
      <Tooltip className="tooltip" offset={6}>
        {label} <kbd>{shortcut}</kbd>
      </Tooltip>
    </TooltipTrigger>
  );
}
