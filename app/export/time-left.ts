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

/** No more exact than the forecast is. */
export function timeLeftInWords(seconds: number | undefined): string {
  if (seconds === undefined) return 'Working out the time left…';
  if (seconds <= 5) return 'A few seconds left';
  if (seconds <= 55) return `About ${Math.ceil(seconds / 5) * 5} seconds left`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return minutes === 1 ? 'About a minute left' : `About ${minutes} minutes left`;
  return `About ${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}
