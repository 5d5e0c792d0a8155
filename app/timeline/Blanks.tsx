import { type ReactElement, useCallback, useState } from 'react';
import { Button } from 'react-aria-components';
import type { Outline } from '../../src/engine/tape.ts';
import { framesIn } from '../../src/graph/ranges.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { cutOut, kindsInWords, type ShownBlank } from './cutting.ts';
import { Lane, type Paint } from './Lane.tsx';
import { durationInWords } from './time.ts';
import { useView } from './view.ts';

/** A thin line under what the offer to cut would remove. */
export function BlankMarks({
  blanks,
  length,
}: {
  blanks: readonly ShownBlank[];
  length: number;
}): ReactElement | undefined {
  const paint = useCallback<Paint>(
    (sheet) => {
      sheet.ink('blank');
      sheet.bars(
        blanks.flatMap(({ ranges }) => ranges),
        0,
        sheet.height,
        2,
      );
    },
    [blanks],
  );
  if (blanks.length === 0) return undefined;
  return <Lane className="blanks" summary={`Where there is ${kindsInWords(blanks)}`} length={length} paint={paint} />;
}

/** Nothing is cut until the user says so. Once declined, the offer stays among the cutting tools. */
export function BlankOffer({
  outline,
  blanks,
}: {
  outline: Outline;
  blanks: readonly ShownBlank[];
}): ReactElement | undefined {
  const [isDeclined, setIsDeclined] = useState(false);
  const isCutting = useView(({ tools }) => tools.includes('cut'));
  const frames = framesIn(blanks.flatMap(({ ranges }) => ranges));
  if (frames === 0 || frames >= outline.length || (isDeclined && !isCutting)) return undefined;
  return (
    <div className="tools" role="group" aria-label="Blank tape">
      <p>
        This tape has {durationInWords(outline, frames)} of {kindsInWords(blanks)}
        {blanks.length > 1 && `, in ${blanks.length} places`}.
      </p>
      <Button className="button" onPress={() => cutOut(blanks.map(({ first, last }) => [first, last]))}>
        Cut it out
      </Button>
      {!isCutting && <IconButton icon="close" label="Keep it" onPress={() => setIsDeclined(true)} />}
    </div>
  );
}
