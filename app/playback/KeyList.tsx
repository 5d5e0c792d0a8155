import './keys.css';
import type { ReactElement } from 'react';
import { Dialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { IconButton } from '../widgets/IconButton.tsx';
import type { Shortcut } from './shortcuts.ts';

interface Props {
  groups: Readonly<Record<string, readonly Pick<Shortcut, 'label' | 'does'>[]>>;
  onClose: () => void;
}

export function KeyList({ groups, onClose }: Props): ReactElement {
  return (
    <ModalOverlay className="key-list-backdrop" isOpen isDismissable onOpenChange={onClose}>
      <Modal className="key-list popover">
        <Dialog>
          <header>
            <Heading slot="title">Keys</Heading>
            <IconButton icon="close" label="Close" onPress={onClose} />
          </header>
          <div className="key-groups">
            {Object.entries(groups).map(([title, shortcuts]) => (
              <section key={title}>
                <h3 className="heading">{title}</h3>
                <dl>
                  {shortcuts.map(({ label, does }) => (
                    <div key={label}>
                      <dt>
                        {label.split(' ').map((key) => (
                          <kbd key={key}>{key}</kbd>
                        ))}
                      </dt>
                      <dd>{does}</dd>
                    </div>
                  ))}
                </dl>
              </section>
            ))}
          </div>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
