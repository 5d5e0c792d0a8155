export const CUT_SHORT = 'The file is cut short; it is read as far as it goes.';

/** A time as a player shows it: 1:02:03 or 2:03. */
function clock(seconds: number): string {
  const whole = Math.max(0, Math.floor(seconds));
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60].slice(whole < 3600 ? 1 : 0);
  return parts.map((part, index) => String(part).padStart(index > 0 ? 2 : 1, '0')).join(':');
}

const secondsOf = (time: string): number => time.split(':').reduce((sum, part) => 60 * sum + Number(part), 0);

function placeOf(first: number, last: number): string {
  const [from, to] = [clock(first), clock(last)];
  return from === to ? `at ${from}` : `in places from ${from} to ${to}`;
}

const PLACE = /\b(?:at|in places from [\d:]+ to) \d+(?::\d\d)+/;

/** Makes one sentence of those that several readers of a tape have logged, and that differ only in their place. */
export function mergeDamage(warnings: readonly string[]): string[] {
  const kinds = new Map<string, { sentence: string; first: number; last: number }>();
  for (const sentence of warnings) {
    const kind = sentence.replace(PLACE, '');
    const times =
      PLACE.exec(sentence)?.[0]
        .match(/[\d:]+/g)
        ?.map(secondsOf) ?? [];
    const { first = Infinity, last = -Infinity } = kinds.get(kind) ?? {};
    kinds.set(kind, { sentence, first: Math.min(first, ...times), last: Math.max(last, ...times) });
  }
  return [...kinds.values()].map(({ sentence, first, last }) => sentence.replace(PLACE, () => placeOf(first, last)));
}

/** Returns a function that takes the times at which damage is met, and keeps one sentence on all of it in `warnings`. */
export function damageLog(warnings: string[], describe: (where: string) => string): (time: number) => void {
  let [first, last] = [Infinity, -Infinity];
  let line: number | undefined;
  return (time) => {
    [first, last] = [Math.min(first, time), Math.max(last, time)];
    warnings[(line ??= warnings.length)] = describe(placeOf(first, last));
  };
}

/** Sound before the first picture is worth a warning from this many seconds on. */
const NOTABLE_LEAD = 0.5;

export function noteLead(warnings: string[], seconds: number): void {
  if (seconds < NOTABLE_LEAD) return;
  warnings.push(`The sound starts ${seconds.toFixed(1)} s before the first picture; that much of it is left out.`);
}
