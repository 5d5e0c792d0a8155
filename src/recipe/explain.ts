import type { z } from 'zod';
import { Refusal } from '../graph/refusal.ts';
import { didYouMean, quoted } from '../graph/nearest.ts';

type Issue = z.core.$ZodIssue;

const KINDS: Partial<Record<string, string>> = {
  array: 'a list',
  tuple: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  object: 'an object',
  string: 'text',
};

/** The alternatives that got furthest: those of the right type if there are any. */
function nearestMisses(alternatives: readonly (readonly Issue[])[]): Issue[] {
  const firsts = alternatives.map(([first]) => first);
  const inner = firsts.filter(({ path }) => path.length > 0);
  const limits = firsts.filter(({ code }) => code === 'too_big' || code === 'too_small');
  return [inner.slice(0, 1), limits.slice(0, 1), firsts].find(({ length }) => length > 0) ?? [];
}

function rule(issue: Issue): string {
  switch (issue.code) {
    case 'invalid_type':
      return KINDS[issue.expected] ?? issue.expected;
    case 'too_big':
    case 'too_small': {
      const [inclusive, exclusive, limit] =
        issue.code === 'too_big' ? ['at most', 'below', issue.maximum] : ['at least', 'above', issue.minimum];
      const bound = `${issue.inclusive === false ? exclusive : inclusive} ${String(limit)}`;
      if (issue.origin === 'array') return `a list of ${bound}`;
      return issue.origin === 'string' ? `text of ${bound} characters` : bound;
    }
    case 'invalid_value':
      return issue.values.length > 8
        ? 'a known name'
        : issue.values
            .map(quoted)
            .join(', ')
            .replace(/, (?=[^,]*$)/, ' or ');
    case 'invalid_union':
      return [...new Set(nearestMisses(issue.errors).map(rule))].join(' or ');
    default:
      return issue.message;
  }
}

function knownNames(issue: Issue): string[] {
  if (issue.code === 'invalid_union') return issue.errors.flat().flatMap(knownNames);
  return issue.code === 'invalid_value' ? issue.values.filter((value) => typeof value === 'string') : [];
}

function explain(issue: Issue, root: unknown, known: readonly string[]): string {
  if (issue.code === 'unrecognized_keys') {
    return `there is no parameter ${quoted(issue.keys[0])}.${didYouMean(issue.keys[0], known)}`;
  }
  const inner = issue.code === 'invalid_union' && nearestMisses(issue.errors).find(({ path }) => path.length > 0);
  if (inner) return explain({ ...inner, path: [...issue.path, ...inner.path] }, root, known);

  const name = issue.path.map((key, depth) => (depth === 0 ? String(key) : `[${String(key)}]`)).join('');
  const value = issue.path.reduce((parent, key): unknown => Reflect.get(Object(parent), key), root);
  if (value === undefined) return `${name} is missing; it must be ${rule(issue)}.`;
  const hint = typeof value === 'string' ? didYouMean(value, knownNames(issue)) : '';
  return `${name || 'it'} is ${quoted(value)}; it must be ${rule(issue)}.${hint}`;
}

/** Parses `value`, or refuses it in one sentence. The nearest of `known` is offered for an unknown key. */
export function validate<Schema extends z.ZodObject>(
  schema: Schema,
  value: unknown,
  known: readonly string[] = Object.keys(schema.shape),
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  // A misspelt name explains why the right one is missing.
  const { issues } = result.error;
  throw new Refusal(explain(issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0], value, known));
}
