import type { ReactElement } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { Icon } from '../widgets/Icon.tsx';

interface Props {
  title: string;
  /** Its name, if the title does not say enough. */
  label?: string;
  className: string;
  /** By their labels. One that is `false` cannot be done now. */
  actions: Record<string, (() => void) | false>;
}

export function ActionMenu({ title, label, className, actions }: Props): ReactElement {
  return (
    <MenuTrigger>
      <Button className={className} aria-label={label}>
        <span className="ellipsis">{title}</span>
        <Icon name="chevron" />
      </Button>
      <Popover className="popover action-menu" placement="top start" offset={4}>
        <Menu>
          {Object.entries(actions).map(([name, action]) => (
            <MenuItem key={name} isDisabled={!action} onAction={action || undefined}>
              {name}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
