import { lazy, type ReactElement, Suspense, useState } from 'react';
import { Button } from 'react-aria-components';

const Benchmark = lazy(async () => ({ default: (await import('./Benchmark.tsx')).Benchmark }));

export function TestThisComputer(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button className="text-button" onPress={() => setOpen(true)}>
        Test this computer
      </Button>
      <Suspense>{isOpen && <Benchmark onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
