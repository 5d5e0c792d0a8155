import './bench.css';
import { proxy, wrap } from 'comlink';
import { type ReactElement, useEffect, useState } from 'react';
import { Button, Dialog, Heading, Modal } from 'react-aria-components';
import { PARTS, type Report } from '../../src/engine/bench/report.ts';
import { reportText } from '../../src/engine/bench/table.ts';
import { startWorker } from '../../src/engine/connect.ts';
import type { Engine } from '../../src/engine/engine.ts';
import { downloadJson } from '../download.ts';
import { messageOf } from '../engine.ts';
import { Busy } from '../widgets/Busy.tsx';
import { Note } from '../widgets/Note.tsx';

type Outcome = { readonly doing: string } | { readonly report: Report } | { readonly failure: string };

/** An interlaced NTSC tape gives this many frames a second. */
const TAPE_RATE = 59.94;

/** It runs in a worker of its own, which closing the dialog ends. */
function useBenchmark(): Outcome {
  const [outcome, setOutcome] = useState<Outcome>({ doing: 'Starting' });
  useEffect(() => {
    const worker = startWorker();
    const engine = wrap<Engine>(worker);
    async function run(): Promise<void> {
      const { emulated } = await engine.adapter();
      // An emulator takes minutes over HD.
      const parts = PARTS.filter((part) => part !== 'hd' || !emulated);
      const onProgress = proxy((doing: string) => setOutcome({ doing }));
      setOutcome({ report: await engine.benchmark(parts, onProgress) });
    }
    run().catch((error: unknown) => setOutcome({ failure: messageOf(error) }));
    return () => worker.terminate();
  }, []);
  return outcome;
}

function verdict({ presets: [{ frames_per_second: rate }] }: Report): string {
  const minutes = (60 * TAPE_RATE) / rate;
  const [amount, unit] = minutes < 120 ? [Math.ceil(minutes), 'minute'] : [Math.round(minutes / 60), 'hour'];
  const time = amount.toLocaleString('en', { style: 'unit', unit, unitDisplay: 'long' });
  return `This computer restores an hour of worn tape in about ${time}, not counting reading and encoding it.`;
}

export function Benchmark({ onClose }: { onClose: () => void }): ReactElement {
  const outcome = useBenchmark();
  const report = 'report' in outcome && outcome.report;
  return (
    <Modal className="popover benchmark" isOpen onOpenChange={onClose}>
      <Dialog>
        <Heading slot="title">Test this computer</Heading>
        {'doing' in outcome && <Busy>{outcome.doing}</Busy>}
        {'failure' in outcome && <Note kind="error">{outcome.failure}</Note>}
        {report && (
          <>
            <p>{verdict(report)}</p>
            <textarea aria-label="Report" readOnly wrap="off" value={reportText(report)} />
          </>
        )}
        <footer>
          {report && (
            <>
              <Button className="button" onPress={() => void navigator.clipboard.writeText(reportText(report))}>
                Copy
              </Button>
              <Button className="button" onPress={() => downloadJson(report, 'retrace-benchmark.json')}>
                Save as JSON
              </Button>
            </>
          )}
          <Button className="button" onPress={onClose}>
            {'doing' in outcome ? 'Cancel' : 'Close'}
          </Button>
        </footer>
      </Dialog>
    </Modal>
  );
}
