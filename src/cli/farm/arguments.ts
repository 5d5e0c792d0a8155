import { type Command, Option } from 'commander';
import { addRequest, between, orUsageError } from '../arguments.ts';
import { RedisAddress } from './address.ts';

const commands = () => import('../commands/farm.ts');

export function addFarmCommands(farm: Command): void {
  function add(name: string, description: string): [Command, () => RedisAddress] {
    const command = farm.command(name).description(description);
    // The address has no parser, since Commander would repeat a bad one, password and all.
    const redis = new Option('--redis <url>', 'the queue, as in redis://:password@host:6379').env('RETRACE_REDIS');
    command.addOption(redis.makeOptionMandatory());
    return [command, () => orUsageError(command, () => new RedisAddress(command.opts<{ redis: string }>().redis))];
  }

  const [work, workAddress] = add('work', 'analyse, restore and join for the queue, until stopped');
  work
    .option('--root <folders...>', 'where it may read and write (default: the working folder)')
    .option('--stall-seconds <number>', 'how long it may be silent before it loses its task', between(1, 3600), 30)
    .action(async ({ root = ['.'], stallSeconds }: { root?: string[]; stallSeconds: number }) =>
      (await commands()).work(workAddress(), root, stallSeconds),
    );

  const [restore, restoreAddress] = add('restore', 'as restore, by the workers, on storage that they share');
  const requested = addRequest(restore);
  restore
    .option('--task-seconds <number>', 'about how much of a tape a worker takes at a time', between(1, 86_400), 30)
    .option('--tapes <number>', 'how many of several captures are in the queue at once', between(1, 1000), 4)
    .action(async (_, { taskSeconds, tapes }: { taskSeconds: number; tapes: number }) => {
      const [address, request] = [restoreAddress(), requested()];
      if (('job' in request ? [request.job] : request.jobs).some(({ container }) => container === 'png')) {
        restore.error('error: a .png is one frame, which cannot be shared out. Use retrace restore.');
      }
      await (await commands()).restore(address, request, taskSeconds, tapes);
    });

  const [status, statusAddress] = add('status', "print the workers and each tape's tasks, as JSON");
  status.action(async () => (await commands()).status(statusAddress()));
}
