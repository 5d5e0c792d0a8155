import type { ReactElement } from 'react';
import { Button, Group, Menu, MenuItem, MenuTrigger, Popover, ToggleButtonGroup } from 'react-aria-components';
import { toggleMute, usePlaying } from '../playback/store.ts';
import { Choice, type Choices } from '../recipe/controls/Choice.tsx';
import { type Built, type OpenTape, useStudio } from '../store.ts';
import { Icon, type IconName } from '../widgets/Icon.tsx';
import { zoomTo } from './camera.ts';
import { toggleDrawing } from './drawing.ts';
import { compareWithHeld, forgetHeld, holdRecipe, swapWithHeld } from './holding.ts';
import { flip, type Mode, MODES, type Side, toggle, useLook } from './store.ts';
import { subjectOn, subjectsOf } from './subjects.ts';
import { Tool } from './Tool.tsx';

const MODE_TOOLS: Record<Mode, { icon: IconName; label: string; shortcut: string }> = {
  wipe: { icon: 'halves', label: 'Wipe', shortcut: '1' },
  split: { icon: 'pair', label: 'Side by side', shortcut: '2' },
  flip: { icon: 'flip', label: 'Flip', shortcut: '3' },
  difference: { icon: 'difference', label: 'Difference', shortcut: '4' },
};

const PLANES: Choices<number | undefined> = [
  [undefined, 'All planes'],
  [0, 'Brightness'],
  [1, 'Cb'],
  [2, 'Cr'],
];
const FIELDS: Choices<number | undefined> = [
  [undefined, 'Both fields'],
  [0, 'Top field'],
  [1, 'Bottom field'],
];
const GAINS: Choices<number> = [1, 2, 4, 8, 16, 32, 64].map((gain) => [gain, `×${gain}`]);
const ZOOMS = [0.5, 1, 2, 4, 8, 16, 32, 64];

function SubjectChoice({ side, built }: { side: Side; built: Built }): ReactElement {
  const subjects = subjectsOf(
    built.recipe,
    useLook((look) => look.held),
  );
  const { id } = subjectOn(
    side,
    useLook((look) => look[side]),
    subjects,
  );
  return (
    <Choice
      label={side === 'left' ? 'Left side' : 'Right side'}
      choices={subjects.map((subject) => [subject.id, subject.label])}
      value={id}
      onChange={(chosen) => useLook.setState({ [side]: chosen })}
    />
  );
}

function ZoomChoice(): ReactElement {
  const zoom = useLook((look) => look.zoom);
  const zooms = [...new Set([...ZOOMS, zoom ?? 1])].sort((a, b) => a - b);
  const choices = [
    [undefined, 'Fit'] as const,
    ...zooms.map((level) => [level, `${Math.round(100 * level)}%`] as const),
  ];
  return <Choice label="Zoom" choices={choices} value={zoom} onChange={zoomTo} />;
}

function HeldMenu(): ReactElement {
  const isHolding = useLook((look) => look.held !== undefined);
  const hasFault = useStudio(({ fault }) => fault !== undefined);
  return (
    <MenuTrigger>
      <Button className="entry choice" aria-label="A/B recipes">
        A/B <Icon name="chevron" />
      </Button>
      <Popover className="popover menu" offset={4}>
        <Menu>
          <MenuItem onAction={holdRecipe}>Hold this recipe as B</MenuItem>
          <MenuItem isDisabled={!isHolding} onAction={compareWithHeld}>
            Compare with B
          </MenuItem>
          <MenuItem isDisabled={!isHolding || hasFault} onAction={swapWithHeld}>
            Swap A and B
          </MenuItem>
          <MenuItem isDisabled={!isHolding} onAction={forgetHeld}>
            Forget B
          </MenuItem>
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}

export function Tools({ tape, built }: { tape: OpenTape; built: Built }): ReactElement {
  const mode = useLook((look) => look.mode);
  const gain = useLook((look) => look.gain);
  const plane = useLook((look) => look.plane);
  const field = useLook((look) => look.field);
  const hasScopes = useLook((look) => look.hasScopes);
  const isDrawing = useLook((look) => look.region !== undefined);
  const isMuted = usePlaying((playback) => playback.isMuted);
  // Pressing the button that is down lets it up, which for a flip means the other side.
  const choose = (chosen = mode): void => (chosen === 'flip' ? flip() : useLook.setState({ mode: chosen }));
  return (
    <Group className="viewer-bar" aria-label="Viewer tools">
      <ToggleButtonGroup
        className="modes"
        aria-label="Comparison"
        selectedKeys={[mode]}
        onSelectionChange={(keys) => choose(MODES.find((id) => keys.has(id)))}
      >
        {MODES.map((id) => (
          <Tool key={id} id={id} {...MODE_TOOLS[id]} />
        ))}
      </ToggleButtonGroup>
      {mode === 'difference' && (
        <Choice label="Gain" choices={GAINS} value={gain} onChange={(value) => useLook.setState({ gain: value })} />
      )}
      <SubjectChoice side="left" built={built} />
      <SubjectChoice side="right" built={built} />
      <HeldMenu />
      <span className="spacer" />
      <Choice label="Plane" choices={PLANES} value={plane} onChange={(value) => useLook.setState({ plane: value })} />
      <Choice label="Field" choices={FIELDS} value={field} onChange={(value) => useLook.setState({ field: value })} />
      <ZoomChoice />
      <div className="modes">
        <Tool
          icon="region"
          label="Draw a crop or a mask"
          shortcut="R"
          isSelected={isDrawing}
          onChange={toggleDrawing}
        />
        <Tool icon="scopes" label="Scopes" shortcut="W" isSelected={hasScopes} onChange={() => toggle('hasScopes')} />
        {tape.probe.audio.length > 0 && (
          <Tool
            icon={isMuted ? 'muted' : 'speaker'}
            label="Mute"
            shortcut="M"
            isSelected={isMuted}
            onChange={toggleMute}
          />
        )}
        <Tool icon="keys" label="Keys" shortcut="?" isSelected={false} onChange={() => toggle('hasKeyList')} />
      </div>
    </Group>
  );
}
