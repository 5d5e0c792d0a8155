import type { ReactElement, ReactNode } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { Icon } from './Icon.tsx';

interface Props {
  children: ReactNode;
  className: string;
  /** The menu's items, by their labels. */
  of: Record<string, () => void>;
}

/** A button that opens a menu. */
export function Actions({ children, className, of }: Props): ReactElement {
  return (
    <MenuTrigger>
      <Button className={`${className} opener`}>
        {children} <Icon name="chevron" />
      </Button>
      <Popover className="popover menu" placement="bottom end" offset={4}>
        <Menu>
          {Object.entries(of).map(([label, onAction]) => (
            <MenuItem key={label} id={label} onAction={onAction}>
              {label}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
