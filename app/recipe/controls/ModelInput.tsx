import { type ReactElement, useState } from 'react';
import { Button, FileTrigger } from 'react-aria-components';
import { loadModel } from '../models.ts';
import type { InputProps } from './inputs.tsx';

export function ModelInput({ value = '', onChange }: InputProps<string>): ReactElement {
  const [isLoading, setLoading] = useState(false);
  async function choose(file: File): Promise<void> {
    setLoading(true);
    if (await loadModel(file)) onChange(file.name);
    setLoading(false);
  }
  return (
    <FileTrigger acceptedFileTypes={['.onnx']} onSelect={(files) => files?.[0] && void choose(files[0])}>
      <Button className="entry automatic" isPending={isLoading}>
        <span className="ellipsis">{value || 'None'}</span>
        <span className="link">{isLoading ? 'Loading…' : 'Choose a file'}</span>
      </Button>
    </FileTrigger>
  );
}
