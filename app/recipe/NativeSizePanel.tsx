import './native-size.css';
import { proxy } from 'comlink';
import { type ReactElement, useState } from 'react';
import { Button, Disclosure, DisclosurePanel } from 'react-aria-components';
import type { NativeSize } from '../../src/engine/native-size.ts';
import { messageOf } from '../engine.ts';
import type { OpenTape } from '../store.ts';
import { Busy } from '../widgets/Busy.tsx';
import { Note } from '../widgets/Note.tsx';
import { edit } from './editing.ts';
import { entryOf } from './entries.ts';
import { ErrorPlot, Legend } from './ErrorPlot.tsx';

type Search =
  | { readonly state: 'running'; readonly share: number }
  | { readonly state: 'done'; readonly found: NativeSize }
  | { readonly state: 'failed'; readonly message: string };

function Found({ found, onAdded }: { found: NativeSize; onAdded: () => void }): ReactElement {
  const add = (): void => {
    edit((entries) => [...found.steps.map(entryOf), ...entries]);
    onAdded();
  };
  return (
    <>
      <p role="status">{found.summary}</p>
      <ErrorPlot side="height" search={found.down} />
      <ErrorPlot side="width" search={found.across} />
      <Legend />
      {found.scaled && (
        <>
          <Button className="button" onPress={add}>
            Go back to {found.width}x{found.height} as the first step
          </Button>
          <p className="muted">Later steps that count pixels, such as a crop, then need smaller numbers.</p>
        </>
      )}
    </>
  );
}

/** Closed until asked for, since few captures need it. The search starts when it is first opened. */
export function NativeSizePanel({ tape }: { tape: OpenTape }): ReactElement {
  const [isExpanded, setExpanded] = useState(false);
  const [search, setSearch] = useState<Search>();

  const toggle = (expanded: boolean): void => {
    setExpanded(expanded);
    if (!expanded || (search && search.state !== 'failed')) return;
    setSearch({ state: 'running', share: 0 });
    // Progress has a port of its own, so its last message may come after the result.
    const onProgress = (done: number, total: number): void =>
      setSearch((now) => (now?.state === 'running' ? { ...now, share: done / total } : now));
    tape.remote.findNativeSize(proxy(onProgress)).then(
      (found) => setSearch({ state: 'done', found }),
      (error: unknown) => setSearch({ state: 'failed', message: messageOf(error) }),
    );
  };

  return (
    <Disclosure className="native-size" isExpanded={isExpanded} onExpandedChange={toggle}>
      <Button slot="trigger" className="text-button">
        Was the picture scaled up?
      </Button>
      <DisclosurePanel>
        <div className="findings">
          {search?.state === 'running' && <Busy>Trying every smaller size, {Math.round(100 * search.share)}%</Busy>}
          {search?.state === 'failed' && <Note kind="error">{search.message}</Note>}
          {search?.state === 'done' && <Found found={search.found} onAdded={() => setExpanded(false)} />}
        </div>
      </DisclosurePanel>
    </Disclosure>
  );
}
