import type { ReactElement, ReactNode } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { Icon } from './Icon.tsx';

interface Props {
  children: ReactNode;
  className: string;
  /** The menu's items, by their labels. One that is `false` cannot be done now. */
  of: Record<string, (() => void) | false>;
  /** The button's name, if its text does not say enough. */
  label?: string;
}

/** A button that opens a menu. */
export function Actions({ children, className, of, label }: Props): ReactElement {
  return (
    <MenuTrigger>
      <Button className={`${className} opener`} aria-label={label}>
        {children} <Icon name="chevron" />
      </Button>
      <Popover className="popover menu" placement="bottom end" offset={4}>
        <Menu>
          {Object.entries(of).map(([item, onAction]) => (
            <MenuItem key={item} id={item} isDisabled={!onAction} onAction={onAction || undefined}>
              {item}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
