const SHORTEST_SAMPLE_SECONDS = 1.5;

/** Forecasts from the pace since the first report, which leaves out the start, when shaders compile. */
export function forecaster(): (done: number, total: number, now: number) => number | undefined {
  let first: { done: number; now: number } | undefined;
  return (done, total, now) => {
    if (done === 0) return undefined;
    first ??= { done, now };
    const [frames, seconds] = [done - first.done, now - first.now];
    return frames > 0 && seconds >= SHORTEST_SAMPLE_SECONDS ? ((total - done) * seconds) / frames : undefined;
  };
}

/** No more exact than a forecast is. */
export function durationInWords(seconds: number): string {
  if (seconds <= 5) return 'A few seconds';
  if (seconds <= 55) return `About ${Math.ceil(seconds / 5) * 5} seconds`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return minutes === 1 ? 'About a minute' : `About ${minutes} minutes`;
  return `About ${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export const timeLeftInWords = (seconds: number | undefined): string =>
  seconds === undefined ? 'Working out the time left…' : `${durationInWords(seconds)} left`;

/** How long a video plays. */
export function lengthInWords(seconds: number): string {
  const whole = Math.max(Math.round(seconds), 1);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours > 0 ? `${hours} h ${minutes} min` : `${minutes > 0 ? `${minutes} min ` : ''}${whole % 60} s`} long`;
}
