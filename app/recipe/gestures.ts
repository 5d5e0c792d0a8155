// A drag, a held key and a spell of typing each change the recipe many times, and are each undone in one step.

interface Gesture {
  hasChanged: boolean;
}

let gesture: Gesture | undefined;

/** Passes on only a gesture's first change. Outside of any gesture, changes that are made together count as one. */
export function oncePerGesture<Change extends unknown[]>(
  record: (...change: Change) => void,
): (...change: Change) => void {
  return (...change) => {
    if (!gesture) {
      const instant = (gesture = { hasChanged: false });
      queueMicrotask(() => gesture === instant && endGesture());
    }
    if (!gesture.hasChanged) record(...change);
    gesture.hasChanged = true;
  };
}

export function endGesture(): void {
  gesture = undefined;
}

export const isTextField = (target: EventTarget | null): boolean =>
  target instanceof Element && target.matches('textarea, input:is([type=text], [type=search], :not([type]))');

export function watchGestures(signal: AbortSignal): void {
  // On the way down, since React Aria's controls stop events from bubbling.
  const options = { capture: true, signal };
  const begin = (): void => void (gesture = { hasChanged: false });
  const isTyping = ({ target }: Event): boolean => target instanceof HTMLTextAreaElement;
  let typing: Gesture | undefined;

  addEventListener('pointerdown', begin, options);
  addEventListener('keydown', (event) => event.repeat || isTyping(event) || begin(), options);
  addEventListener('beforeinput', (event) => isTyping(event) && (gesture = typing ??= { hasChanged: false }), options);
  for (const type of ['pointerup', 'pointercancel', 'keyup']) {
    const end = (): void => {
      const ending = gesture;
      // What a control does when it is let go still belongs to the gesture.
      setTimeout(() => gesture === ending && gesture !== typing && endGesture());
    };
    addEventListener(type, end, options);
  }

  // A field takes its value as it loses the focus, which is no part of the click that takes the focus away.
  let interrupted: Gesture | undefined;
  const interrupt = (): void => {
    interrupted = gesture === typing ? undefined : gesture;
    gesture = typing = undefined;
  };
  addEventListener('focusout', interrupt, options);
  addEventListener('focusout', () => (gesture = interrupted), { signal });
}
