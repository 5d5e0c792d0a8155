import './welcome.css';
import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { TestThisComputer } from '../bench/TestThisComputer.tsx';
import { ExportQueue } from '../export/ExportQueue.tsx';
import { UnfinishedExports } from '../export/UnfinishedExports.tsx';
import { openSample } from '../opening.ts';
import { chooseTape } from '../project/choosing.ts';
import { Recent } from '../project/Recent.tsx';
import { useResuming } from '../project/resuming.ts';
import { SourceRequest } from '../project/SourceRequest.tsx';
import { Logo } from '../shell/Logo.tsx';
import { useStudio } from '../store.ts';
import { UpdateNote } from '../offline/UpdateNote.tsx';
import { Busy } from '../widgets/Busy.tsx';
import { Note } from '../widgets/Note.tsx';

function Cassette(): ReactElement {
  return (
    <svg className="cassette" viewBox="0 0 188 104" aria-hidden>
      <rect x="1" y="1" width="186" height="102" rx="7" fill="#262626" stroke="#4a4a4a" strokeWidth="2" />
      <path d="M2 17h184" stroke="#4a4a4a" />
      <rect x="14" y="32" width="160" height="52" rx="9" fill="#0c0c0c" />
      {[44, 144].map((cx, reel) => (
        <g key={cx} fill="none">
          <circle cx={cx} cy="58" r={reel ? 17 : 23} fill="#383838" />
          <circle cx={cx} cy="58" r="11" fill="#0c0c0c" stroke="#ededed" strokeWidth="4" />
          <circle cx={cx} cy="58" r="8" stroke="#ededed" strokeWidth="3" pathLength="18" strokeDasharray="1 2" />
        </g>
      ))}
      <rect x="70" y="32" width="50" height="52" fill="#ededed" />
      <path d="M70 41h50" stroke="var(--accent)" strokeWidth="8" />
      <path d="M77 58h36M77 66h36M77 74h22" stroke="#a3a3a3" strokeWidth="1.5" />
    </svg>
  );
}

function Invitation(): ReactElement {
  const waiting = useStudio((studio) => studio.waiting);
  const wanted = useResuming((resuming) => resuming.wanted);
  if (wanted && !waiting) {
    return (
      <>
        <h1>Pick up where you left off</h1>
        <SourceRequest wanted={wanted} />
      </>
    );
  }
  return (
    <>
      <h1>Drop a tape capture here</h1>
      <p className="muted">Retrace finds what is wrong with the picture, mends it, and shows you before and after.</p>
      <div className="choices">
        {waiting ? (
          <Busy>{waiting}</Busy>
        ) : (
          <>
            <Button className="button large primary" onPress={chooseTape}>
              Choose a file…
            </Button>
            <Button className="button large" onPress={() => void openSample()}>
              Try a sample
            </Button>
          </>
        )}
      </div>
    </>
  );
}

export function Welcome(): ReactElement {
  const notice = useStudio((studio) => studio.notice);
  return (
    <main className="welcome">
      <Logo />
      <section className="drop-zone">
        <Cassette />
        <Invitation />
        {notice && <Note kind="error">{notice}</Note>}
      </section>
      <Recent />
      <ExportQueue />
      <UnfinishedExports />
      <UpdateNote />
      <p className="muted">Your video stays on this computer, and the file you open is never changed.</p>
      <TestThisComputer />
    </main>
  );
}
