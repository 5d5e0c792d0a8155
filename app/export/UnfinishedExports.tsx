import './export.css';
import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useShallow } from 'zustand/shallow';
import { chooseTape } from '../project/choosing.ts';
import { useStudio } from '../store.ts';
import { resumeExport } from './exporting.ts';
import { isPending, useQueue } from './queue.ts';
import { bytesInWords } from './settings.ts';
import { discardUnfinished, type Unfinished, useUnfinished } from './unfinished.ts';

function Row({ unfinished }: { unfinished: Unfinished }): ReactElement {
  const { id, name, order, done, total, bytes } = unfinished;
  const isOpen = useStudio(({ tape }) => tape?.fingerprint === unfinished.fingerprint);
  return (
    <li>
      <span className="ellipsis">
        The {order.container.toUpperCase()} of <strong>{name}</strong> is unfinished
      </span>
      <span className="muted">
        {Math.floor((100 * done) / total)}% done · {bytesInWords(bytes)}
      </span>
      <Button className="button" onPress={() => void discardUnfinished(id)}>
        Discard
      </Button>
      {isOpen ? (
        <Button className="button" onPress={() => resumeExport(unfinished)}>
          Resume
        </Button>
      ) : (
        <Button className="button" onPress={chooseTape}>
          Open its tape…
        </Button>
      )}
    </li>
  );
}

export function UnfinishedExports(): ReactElement | undefined {
  // A tape that is being exported may be resuming one of them. The list is made again when that ends.
  const busy = useQueue(useShallow((queue) => queue.filter(isPending).map(({ fingerprint }) => fingerprint)));
  const list = useUnfinished().filter(({ fingerprint }) => !busy.includes(fingerprint));
  if (list.length === 0) return undefined;
  return (
    <ul className="unfinished" aria-label="Unfinished exports">
      {list.map((unfinished) => (
        <Row key={unfinished.id} unfinished={unfinished} />
      ))}
    </ul>
  );
}
