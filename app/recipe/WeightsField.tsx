import type { ReactElement } from 'react';
import { Button, FileTrigger } from 'react-aria-components';
import { loadWeights, useWeights } from './weights.ts';

export function WeightsField(): ReactElement {
  const file = useWeights((weights) => weights.file);
  return (
    <div>
      <p className="muted">Every step uses {file ? `the weights in ${file.name}` : 'Retrace’s own weights'}.</p>
      {file ? (
        <Button className="text-button" onPress={() => void loadWeights()}>
          Use Retrace’s own
        </Button>
      ) : (
        <FileTrigger acceptedFileTypes={['.bin']} onSelect={(files) => files?.[0] && void loadWeights(files[0])}>
          <Button className="text-button">Load nnedi3_weights.bin</Button>
        </FileTrigger>
      )}
    </div>
  );
}
