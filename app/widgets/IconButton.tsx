import type { ReactElement } from 'react';
import { Button, type ButtonProps, Tooltip, TooltipTrigger } from 'react-aria-components';
import { Icon, type IconName } from './Icon.tsx';

interface Props extends Pick<ButtonProps, 'onPress' | 'isDisabled'> {
  icon: IconName;
  label: string;
  /** The key that does the same. */
  shortcut?: string;
  className?: string;
}

export function IconButton({ icon, label, shortcut, className = '', ...button }: Props): ReactElement {
  return (
    <TooltipTrigger delay={600}>
      <Button className={`icon-button ${className}`} aria-label={label} {...button}>
        <Icon name={icon} />
      </Button>
      <Tooltip className="tooltip" offset={6}>
        {label} {shortcut && <kbd>{shortcut}</kbd>}
      </Tooltip>
    </TooltipTrigger>
  );
}
