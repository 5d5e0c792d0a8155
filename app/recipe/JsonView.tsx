import { type ReactElement, useId, useRef, useState } from 'react';
import { Button } from 'react-aria-components';
import { placeInWords } from '../../src/recipe/json-file.ts';
import type { Recipe } from '../../src/recipe/recipe.ts';
import { useStudio } from '../store.ts';
import { Note } from '../widgets/Note.tsx';
import { edit } from './editing.ts';
import { recipeOf, replaced, same } from './entries.ts';
import { locate, type Mistake, readText, textOf } from './recipe-text.ts';

interface Draft {
  readonly text: string;
  /** The draft gives way when the recipe is changed by other means. */
  readonly standsFor: Recipe;
  readonly mistake?: Mistake;
}

/** The recipe as text. Text that is not a recipe stays in the field, and the last recipe stands. */
export function JsonView(): ReactElement {
  const entries = useStudio((studio) => studio.entries);
  const fault = useStudio((studio) => studio.fault);
  const [typed, setTyped] = useState<Draft>();
  const field = useRef<HTMLTextAreaElement>(null);
  const messageId = useId();

  const recipe = recipeOf(entries);
  const draft = same(typed?.standsFor, recipe) ? typed : undefined;
  const text = draft?.text ?? textOf(recipe);
  const step = entries.findIndex(({ key }) => key === fault?.key) + 1;
  const mistake = draft?.mistake ?? (fault && locate(text, (step > 0 ? `Step ${step}: ` : '') + fault.message));
  const { from = 0, to = 0 } = mistake ?? {};

  const type = (next: string): void => {
    const read = readText(next);
    const isRecipe = 'steps' in read;
    setTyped(isRecipe ? { text: next, standsFor: read } : { text: next, standsFor: recipe, mistake: read });
    if (isRecipe) edit((all) => replaced(all, read.steps));
  };
  const goToMistake = (): void => {
    field.current?.focus();
    field.current?.setSelectionRange(from, to);
    field.current?.parentElement?.querySelector('mark')?.scrollIntoView({ block: 'center' });
  };

  return (
    <div className="json-view">
      <div className="sheet">
        {/* A text area cannot mark its text, so the mark is in a copy that lies under it. */}
        <pre aria-hidden>
          {text.slice(0, from)}
          {mistake && <mark>{text.slice(from, to) || ' '}</mark>}
          {`${text.slice(to)}\n`}
        </pre>
        <textarea
          ref={field}
          aria-label="Recipe as JSON"
          aria-invalid={mistake !== undefined}
          aria-describedby={mistake && messageId}
          spellCheck={false}
          value={text}
          onChange={({ target }) => type(target.value)}
        />
      </div>
      {mistake && (
        <footer id={messageId}>
          <Note kind="error">{mistake.message}</Note>
          <Button className="link hint" onPress={goToMistake}>
            Go to {placeInWords(text, from)}
          </Button>
        </footer>
      )}
    </div>
  );
}
