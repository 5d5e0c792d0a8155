/**
 * A request that cannot be met: a bad file, a bad recipe, a limit passed. Its message is written for the user, and
 * names the thing, the rule, the value and the way out. Any other error is a fault in Retrace.
 */
export class Refusal extends Error {
  // Only an error's name and message survive the way out of a worker.
  override readonly name = 'Refusal';
}

/** Runs `work`, and starts the message of any refusal with `subject`. */
export function concerning<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${subject}: ${error.message}`, { cause: error }) : error;
  }
}
