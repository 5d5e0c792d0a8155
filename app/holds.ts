import { releaseProxy } from 'comlink';
import type { OpenTape } from './store.ts';

type Held = Pick<OpenTape, 'remote'>;

const holds = new Map<Held['remote'], number>();

/** A tape stays open for as long as the studio shows it or an export needs it. Each calls this, and then `letGo`. */
export const hold = ({ remote }: Held): void => void holds.set(remote, (holds.get(remote) ?? 0) + 1);

export async function letGo({ remote }: Held): Promise<void> {
  const left = (holds.get(remote) ?? 0) - 1;
  holds.set(remote, left);
  if (left > 0) return;
  holds.delete(remote);
  await remote.close();
  remote[releaseProxy]();
}
