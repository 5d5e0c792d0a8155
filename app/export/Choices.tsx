import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';

/** A dialog's buttons, by their labels. The last is the one to press unless the user knows better, and has the focus. */
export function Choices({ of }: { of: Record<string, () => void> }): ReactElement {
  return (
    <footer>
      {Object.entries(of).map(([label, onPress], index, { length }) => {
        const isUsual = index === length - 1;
        return (
          <Button key={label} className={isUsual ? 'button primary' : 'button'} autoFocus={isUsual} onPress={onPress}>
            {label}
          </Button>
        );
      })}
    </footer>
  );
}
