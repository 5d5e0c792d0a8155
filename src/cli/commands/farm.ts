// Only this module leads to BullMQ, and only the farm's commands load it.
import { type Audience, TERMINAL } from '../audience.ts';
import type { RedisAddress } from '../farm/address.ts';
import { Dispatcher } from '../farm/dispatcher.ts';
import { Farm } from '../farm/farm.ts';
import { Roots } from '../farm/roots.ts';
import { statusOf } from '../farm/status.ts';
import { exportOnFarm } from '../farm/submit.ts';
import { FarmWorker } from '../farm/work.ts';
import { interruption } from '../interruption.ts';
import { print } from '../tell.ts';
import { fulfil, type Request } from './restore.ts';

/** Several bars would overwrite one another. `farm status` shows the progress. */
const WITHOUT_BARS: Audience = { ...TERMINAL, follow: (_read, _name, work) => work };

async function connected(address: RedisAddress, use: (farm: Farm) => Promise<void>): Promise<void> {
  const farm = await Farm.connect(address);
  await use(farm).finally(() => farm.close());
}

export async function work(address: RedisAddress, folders: readonly string[], stallSeconds: number): Promise<void> {
  const roots = await Roots.of(folders);
  await connected(address, (farm) => new FarmWorker(farm, roots, Math.round(1000 * stallSeconds)).run());
}

export function restore(address: RedisAddress, request: Request, taskSeconds: number, tapes: number): Promise<void> {
  return connected(address, async (farm) => {
    const dispatcher = new Dispatcher(farm);
    const exporter = exportOnFarm(dispatcher, taskSeconds, 'job' in request || tapes === 1 ? TERMINAL : WITHOUT_BARS);
    await Promise.race([interruption(), fulfil(request, exporter, tapes)]).finally(() => dispatcher.withdraw());
  });
}

export function status(address: RedisAddress): Promise<void> {
  return connected(address, async (farm) => print(await farm.asking(statusOf(farm))));
}
