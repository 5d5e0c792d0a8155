import './welcome.css';
import type { ReactElement, ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { Logo } from '../shell/Logo.tsx';
import type { Obstacle } from '../support.ts';

const COMMAND_LINE = (
  <li>
    Or use the command line, which works without a graphics card, though slowly:{' '}
    <code>retrace restore tape.mp4 -o restored.mp4</code>
  </li>
);

const ADVICE: Record<Obstacle, { title: string; cause: string; remedies: ReactNode }> = {
  insecure: {
    title: 'This address is not secure',
    cause: 'Retrace works on your graphics card, and browsers allow that only on secure pages.',
    remedies: (
      <>
        <li>
          On the computer that runs Retrace, open it at <code>localhost</code> or <code>127.0.0.1</code>.
        </li>
        <li>
          From any other computer, open it at an address that starts with <code>https://</code>.
        </li>
      </>
    ),
  },
  'no-webgpu': {
    title: 'This browser has no WebGPU',
    cause: 'Retrace works on your graphics card, and reaches it through WebGPU.',
    remedies: (
      <>
        <li>Open this page in an up-to-date Chrome or Edge.</li>
        {COMMAND_LINE}
      </>
    ),
  },
  'no-adapter': {
    title: 'The browser cannot use your graphics card',
    cause: 'It has WebGPU, but offers no graphics card to run it on.',
    remedies: (
      <>
        <li>In the browser’s settings, under System, turn on graphics acceleration, then restart the browser.</li>
        <li>
          On Linux, also turn on <code>chrome://flags/#enable-unsafe-webgpu</code> and{' '}
          <code>chrome://flags/#enable-vulkan</code>.
        </li>
        <li>Update your graphics driver.</li>
        {COMMAND_LINE}
      </>
    ),
  },
};

export function Unsupported({ obstacle }: { obstacle: Obstacle }): ReactElement {
  const { title, cause, remedies } = ADVICE[obstacle];
  return (
    <main className="welcome">
      <Logo />
      <section className="advice">
        <h1>{title}</h1>
        <p className="muted">{cause}</p>
        <ul>{remedies}</ul>
        <Button className="button" onPress={() => location.reload()}>
          Check again
        </Button>
      </section>
    </main>
  );
}
