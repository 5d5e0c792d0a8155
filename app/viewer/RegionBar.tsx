import type { ReactElement } from 'react';
import { Button, Group, Input, Label, NumberField } from 'react-aria-components';
import type { Margins } from '../../src/filters/clip/crop.ts';
import { useShortcuts } from '../playback/shortcuts.ts';
import { edit } from '../recipe/editing.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { toggleDrawing, useShapes } from './drawing.ts';
import { earliestAlike, EDGES, mostOf, snapped, unitOf, withCrop, withMask } from './region.ts';
import { useScreen } from './screen.ts';
import { useLook } from './store.ts';

const CANCELLING = [{ label: 'Esc', does: 'Cancel the region', actions: { escape: toggleDrawing } }];

function apply(change: Parameters<typeof edit>[0]): void {
  edit(change);
  useLook.setState({ region: undefined, right: 'result' });
}

export function RegionBar({ tape, region }: { tape: OpenTape; region: Margins }): ReactElement | undefined {
  const shapes = useShapes(tape);
  const isOneStep = useLook(({ right }) => right !== 'result');
  const isBusy = useScreen((screen) => screen.isBusy);
  const hasFault = useStudio(({ fault }) => fault !== undefined);
  useShortcuts(CANCELLING);
  const format = shapes?.at(-1)?.format;
  if (!shapes || !format) return undefined;

  const margins = snapped(format, region);
  const count = shapes.length - 1;
  const first = Math.max(earliestAlike(shapes), isOneStep ? count - 1 : 0);
  const isReady = !isBusy && !hasFault && EDGES.some((edge) => margins[edge] > 0);
  const steps = first + 1 >= count ? `Step ${count}` : `Steps ${first + 1}–${count}`;
  return (
    <Group className="viewer-bar" aria-label="Region" onKeyDown={({ key }) => key === 'Escape' && toggleDrawing()}>
      {EDGES.map((edge) => (
        <NumberField
          key={edge}
          className="margin"
          minValue={0}
          maxValue={mostOf(format, margins, edge)}
          step={unitOf(format, edge)}
          formatOptions={{ useGrouping: false }}
          value={margins[edge]}
          onChange={(value) => useLook.setState({ region: { ...margins, [edge]: value || 0 } })}
        >
          <Label>{edge[0].toUpperCase() + edge.slice(1)}</Label>
          <Input className="entry" />
        </NumberField>
      ))}
      <span className="muted spacer size">
        {EDGES.some((edge) => margins[edge] > 0)
          ? `${format.width - margins.left - margins.right}×${format.height - margins.top - margins.bottom}`
          : 'Drag on the picture'}
      </span>
      <Button className="button" isDisabled={!isReady} onPress={() => apply((all) => withCrop(all, count, margins))}>
        Crop to this
      </Button>
      {first < count &&
        (['inside', 'outside'] as const).map((side) => (
          <Button
            key={side}
            className="button"
            isDisabled={!isReady}
            onPress={() => apply((all) => withMask(all, [first, count], format, margins, side))}
          >
            {steps} only {side}
          </Button>
        ))}
      <IconButton icon="close" label="Cancel the region" shortcut="Esc" onPress={toggleDrawing} />
    </Group>
  );
}
