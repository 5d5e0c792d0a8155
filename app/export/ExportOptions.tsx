import '../recipe/controls/controls.css';
import type { ReactElement, ReactNode } from 'react';
import { Button, Heading } from 'react-aria-components';
import { BITRATES, LONGEST_SOUND_OFFSET, type Quality, type SizeName } from '../../src/engine/export-options.ts';
import type { VideoCodec } from '../../src/media/movie.ts';
import { Choice, type ChoiceProps, type Choices } from '../recipe/controls/Choice.tsx';
import { NumberInput } from '../recipe/controls/inputs.tsx';
import { type OpenTape, useStudio } from '../store.ts';
import { type Markers, useTimeline } from '../timeline/store.ts';
import { Note } from '../widgets/Note.tsx';
import { Toggle } from '../widgets/Toggle.tsx';
import { changeSettings, dismissExport, proposeExport, startExport } from './exporting.ts';
import { Forecast, useExpected } from './Forecast.tsx';
import type { Settings } from './settings.ts';

/** Values with their names. An option that is left undefined has its default. */

const CONTAINERS: Choices<Settings['container']> = [
  ['mp4', 'MP4, to watch and share'],
  ['mkv', 'Lossless MKV, for an archive'],
];
const CODECS: Choices<VideoCodec | undefined> = [
  [undefined, 'H.264, which plays everywhere'],
  ['av1', 'AV1, the smallest and slowest'],
  ['vp9', 'VP9, smaller than H.264'],
];
const QUALITIES: Choices<Quality | 'bitrate' | undefined> = [
  ['small', 'Small file, to send'],
  [undefined, 'High, to keep'],
  ['highest', 'Highest, to edit later'],
  ['bitrate', 'A bit rate of my own'],
];
const DEPTHS: Choices<Settings['depth']> = [
  [8, '8 bits'],
  [undefined, '10 bits'],
  [16, '16 bits'],
];
const SIZES: Choices<SizeName | undefined> = [
  [undefined, 'As restored'],
  ['square', 'Square pixels'],
  ['720p', 'HD, 720 lines'],
  ['1080p', 'Full HD, 1080 lines'],
  ['upscale', 'Upscale to Full HD, with smoother edges'],
  ['1440p', '1440 lines'],
  ['2160p', '4K, 2160 lines'],
];
const CHANNELS: Choices<Settings['sound_channel']> = [
  [undefined, 'As captured'],
  ['left', 'The left one on both sides'],
  ['right', 'The right one on both sides'],
];
const CLIPS: Choices<Markers['clipsAs']> = [
  ['chapters', 'Chapters of one file'],
  ['files', 'A file for each'],
];
const FIRST_BITRATE = 10;

function Field({ label, hint, children }: { label: string; hint?: string; children: ReactNode }): ReactElement {
  return (
    <div className="field">
      <span>
        {label} {hint && <span className="hint">{hint}</span>}
      </span>
      {children}
    </div>
  );
}

/** A value that is not on offer shows as the first that is. */
function ChoiceField<Value>(props: ChoiceProps<Value>): ReactElement {
  const { label, choices, value } = props;
  return (
    <Field label={label}>
      <Choice {...props} value={choices.some(([choice]) => choice === value) ? value : choices[0][0]} />
    </Field>
  );
}

function Compression({ settings, codecs }: { settings: Settings; codecs: readonly VideoCodec[] }): ReactElement {
  const { codec, quality, bitrate } = settings;
  return (
    <>
      <ChoiceField<Quality | 'bitrate' | undefined>
        label="Quality"
        choices={QUALITIES}
        value={bitrate ? 'bitrate' : quality}
        onChange={(chosen) =>
          changeSettings(
            chosen === 'bitrate'
              ? { quality: undefined, bitrate: FIRST_BITRATE }
              : { quality: chosen, bitrate: undefined },
          )
        }
      />
      {bitrate && (
        <Field label="Bit rate" hint="in Mbit/s">
          <NumberInput
            label="Bit rate"
            control={{ kind: 'number', isWhole: false, ...BITRATES }}
            value={bitrate}
            onChange={(typed) => changeSettings({ bitrate: typed })}
          />
        </Field>
      )}
      <ChoiceField
        label="Codec"
        choices={CODECS.filter(([choice]) => !choice || choice === codec || codecs.includes(choice))}
        value={codec}
        onChange={(chosen) => changeSettings({ codec: chosen })}
      />
    </>
  );
}

function Sound({ tape, settings }: { tape: OpenTape; settings: Settings }): ReactElement {
  const { audio } = tape.probe;
  const { sound_track, sound_offset = 0, sound_channel } = settings;
  const named = audio.map(({ codec, channels }, index) => {
    const layout = ['mono', 'stereo'].at(channels - 1) ?? `${channels} channels`;
    return [index + 1, `Track ${index + 1}: ${layout}, ${codec}`] as const;
  });
  const tracks: Choices<Settings['sound_track']> = [
    ...(audio.length > 1
      ? [[undefined, 'The first that plays'] as const, ...named]
      : [[undefined, named[0][1]] as const]),
    ['none', 'No sound'],
  ];
  return (
    <>
      <h3 className="heading">Sound</h3>
      <ChoiceField
        label="Track"
        choices={tracks}
        value={sound_track}
        onChange={(sound_track) => changeSettings({ sound_track })}
      />
      {sound_track !== 'none' && (
        <>
          {audio.some(({ channels }) => channels > 1) && (
            <ChoiceField
              label="Channels"
              choices={CHANNELS}
              value={sound_channel}
              onChange={(chosen) => changeSettings({ sound_channel: chosen ?? 'both' })}
            />
          )}
          <Field label="Delay" hint="in ms; below 0 is earlier">
            <NumberInput
              label="Delay"
              control={{ kind: 'number', isWhole: true, min: -LONGEST_SOUND_OFFSET, max: LONGEST_SOUND_OFFSET }}
              value={sound_offset}
              onChange={(typed) => changeSettings({ sound_offset: typed || undefined })}
            />
          </Field>
        </>
      )}
    </>
  );
}

function Options({ tape, codecs }: { tape: OpenTape; codecs: readonly VideoCodec[] }): ReactElement {
  const settings = useStudio((studio) => studio.exportSettings);
  const { container, depth, size, before_after = false } = settings;
  const { clips, clipsAs } = useTimeline();
  return (
    <>
      <ChoiceField
        label="File"
        choices={CONTAINERS}
        value={container}
        onChange={(container) => changeSettings({ container })}
      />
      {clips.length > 0 && (
        <ChoiceField
          label="Clips"
          choices={CLIPS}
          value={clipsAs}
          onChange={(clipsAs) => useTimeline.setState({ clipsAs })}
        />
      )}
      <h3 className="heading">Picture</h3>
      {container === 'mp4' ? (
        <Compression settings={settings} codecs={codecs} />
      ) : (
        <ChoiceField label="Depth" choices={DEPTHS} value={depth} onChange={(depth) => changeSettings({ depth })} />
      )}
      <ChoiceField label="Size" choices={SIZES} value={size} onChange={(size) => changeSettings({ size })} />
      <Field label="Before and after" hint="side by side">
        <Toggle
          label="Before and after"
          isOn={before_after}
          onChange={(isOn) => changeSettings({ before_after: isOn || undefined })}
        />
      </Field>
      {tape.probe.audio.length > 0 && <Sound tape={tape} settings={settings} />}
    </>
  );
}

/** The size and the time come first. The options are there for those who ask. */
export function ExportOptions({ tape, hasOptions }: { tape: OpenTape; hasOptions: boolean }): ReactElement {
  const expected = useExpected(tape);
  const { plan, refusal } = expected;
  return (
    <>
      <Heading slot="title">Export your tape</Heading>
      <Forecast {...expected} />
      {hasOptions && <Options tape={tape} codecs={plan?.codecs ?? []} />}
      {refusal && <Note kind="error">{refusal}</Note>}
      <footer>
        <Button className="text-button" aria-expanded={hasOptions} onPress={() => proposeExport(!hasOptions)}>
          {hasOptions ? 'Fewer options' : 'More options'}
        </Button>
        <Button className="button" onPress={dismissExport}>
          Close
        </Button>
        <Button
          className="button primary"
          autoFocus
          isDisabled={refusal !== undefined}
          onPress={() => void startExport()}
        >
          Export
        </Button>
      </footer>
    </>
  );
}
