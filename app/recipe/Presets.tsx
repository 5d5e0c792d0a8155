import { type ReactElement, useState } from 'react';
import { Button, Dialog, DialogTrigger, Form, Input, Popover, TextField } from 'react-aria-components';
import type { Recipe } from '../../src/recipe/recipe.ts';
import { choosePreset } from '../analysis/analysing.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { Icon } from '../widgets/Icon.tsx';
import { IconButton } from '../widgets/IconButton.tsx';
import { setRecipe } from './editing.ts';
import { listPresets, removePreset, savePreset, useOwnPresets } from './own-presets.ts';

const BUILT_IN = [
  ['auto', 'Auto', 'all that this tape needs'],
  ['fast', 'Fast', 'the essentials, for a slow computer'],
  ['best', 'Best', 'Auto, and a learned repair of damaged frames'],
] as const;

function SaveForm(): ReactElement {
  const [typed, setTyped] = useState('');
  const name = typed.trim();
  const isTaken = useOwnPresets((presets) => presets.some((preset) => preset.name === name));
  const isFaulty = useStudio(({ fault }) => fault !== undefined);
  return (
    <Form
      onSubmit={(event) => {
        event.preventDefault();
        void savePreset(name).then(() => setTyped(''));
      }}
    >
      <TextField aria-label="Name for these steps" maxLength={80} value={typed} onChange={setTyped}>
        <Input className="entry" placeholder={isFaulty ? 'Mend the steps first' : 'Name these steps'} />
      </TextField>
      <Button type="submit" className="button" isDisabled={name === '' || isFaulty}>
        {isTaken ? 'Replace' : 'Save'}
      </Button>
    </Form>
  );
}

export function Presets({ tape }: { tape: OpenTape }): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  const presets = useOwnPresets();
  const toggle = (open: boolean): void => {
    setIsOpen(open);
    if (open) void listPresets();
  };
  const choose = (preset: Recipe | (typeof BUILT_IN)[number][0]): void => {
    setIsOpen(false);
    if (typeof preset !== 'string') setRecipe(preset);
    else choosePreset(tape, preset);
  };
  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={toggle}>
      <Button className="text-button opener">
        Presets <Icon name="chevron" />
      </Button>
      <Popover className="popover presets" placement="bottom end">
        <Dialog aria-label="Presets">
          <h3 className="heading">Fitted to this tape</h3>
          {BUILT_IN.map(([preset, title, summary]) => (
            <Button key={preset} className="row" onPress={() => choose(preset)}>
              {title} <span className="hint">{summary}</span>
            </Button>
          ))}
          <h3 className="heading">Your own</h3>
          {presets.map(({ name, recipe }) => (
            <div key={name} className="own">
              <Button className="row ellipsis" onPress={() => choose(recipe)}>
                {name}
              </Button>
              <IconButton icon="remove" label={`Delete ${name}`} onPress={() => void removePreset(name)} />
            </div>
          ))}
          <SaveForm />
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
