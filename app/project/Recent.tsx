import './project.css';
import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { resume } from '../opening.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { forgetProject, useResuming } from './resuming.ts';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function Recent(): ReactElement | undefined {
  const { recent, wanted } = useResuming();
  const others = recent.filter(({ id }) => id !== wanted?.id);
  if (others.length === 0) return undefined;
  const forget = (id: string, name: string): void => {
    if (confirm(`Forget your work on ${name}? The tape itself stays as it is.`)) void forgetProject(id);
  };
  return (
    <nav className="recent" aria-labelledby="recent">
      <h2 className="heading" id="recent">
        Go on with
      </h2>
      <ul>
        {others.map((saved) => {
          const [name] = saved.project.source.files;
          return (
            <li key={saved.id}>
              <Button className="row" onPress={() => void resume(saved)}>
                <span className="ellipsis">{name}</span>
                <span className="muted">{WHEN.format(saved.changed)}</span>
              </Button>
              <IconButton icon="remove" label={`Forget ${name}`} onPress={() => forget(saved.id, name)} />
            </li>
          );
        })}
      </ul>
    </nav>
  );
}
