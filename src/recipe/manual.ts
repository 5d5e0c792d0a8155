import { describeFilters, type FilterDescription, type ParameterSchema } from './describe.ts';

const INTRODUCTION = `# Filters

<!-- Generated from the filters' declarations by \`npm run docs\`. -->

Every step that a [recipe](recipes.md) may name. Values are for the engine's [float samples](architecture.md#samples)
unless a description says otherwise. "Per plane" is one value, or a list of up to three whose last serves the rest.`;

const code = (value: unknown): string => `\`${JSON.stringify(value)}\``;

const schemasIn = (schemas: ParameterSchema['items']): ParameterSchema[] =>
  [schemas].flat().filter((schema) => typeof schema === 'object');

function numberRange({ type, minimum, maximum, exclusiveMinimum }: ParameterSchema): string {
  const kind = type === 'integer' ? 'integer' : 'number';
  const [low, high] = [minimum, maximum].map((bound) => (Math.abs(bound ?? Infinity) < 2 ** 31 ? bound : undefined));
  const from =
    low === undefined ? (typeof exclusiveMinimum === 'number' ? `above ${exclusiveMinimum}` : '') : `from ${low}`;
  return [kind, from, high === undefined ? '' : `${low === undefined ? 'up ' : ''}to ${high}`]
    .filter(Boolean)
    .join(' ');
}

function valuesOf(schema: ParameterSchema): string {
  if (schema.anyOf) {
    const choices = schema.anyOf.map(valuesOf);
    const isPerPlane = choices.length === 2 && choices[1] === `list of ${choices[0]}` && schema.anyOf[1].maxItems === 3;
    return isPerPlane ? `${choices[0]}, per plane` : choices.join('; or ');
  }
  if (schema.enum ?? 'const' in schema) return (schema.enum ?? [schema.const]).map(code).join(', ');
  if (schema.prefixItems) return `[${schemasIn(schema.prefixItems).map(valuesOf).join('; ')}]`;
  if (schema.type === 'array') return `list of ${schemasIn(schema.items).map(valuesOf).join()}`;
  if (schema.type === 'number' || schema.type === 'integer') return numberRange(schema);
  if (schema.format === 'model') return "a file's path";
  if (schema.type === 'string') return schema.format === 'clip' ? "a step's id" : 'text';
  return [schema.type].flat().join('; or ').replace('boolean', 'true or false');
}

function entry({ name, title, summary, learned, parameters }: FilterDescription): string {
  const { properties = {}, required = [] } = parameters;
  const rows = Object.entries(properties).flatMap(([parameter, schema]) => {
    if (typeof schema !== 'object') return [];
    const fallback = 'default' in schema ? code(schema.default) : required.includes(parameter) ? 'required' : '';
    const cells = [`\`${parameter}\``, valuesOf(schema), fallback, schema.description ?? ''];
    return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  });
  const table = ['| parameter | values | default | meaning |', '| --- | --- | --- | --- |', ...rows].join('\n');
  const mark = learned ? ' It is [learned](models.md#learned-steps).' : '';
  return [`### ${name}`, `**${title}.** ${summary}${mark}`, ...(rows.length > 0 ? [table] : [])].join('\n\n');
}

/** The text of docs/filters.md. */
export function filterManual(): string {
  const filters = describeFilters();
  const groups = [...new Set(filters.map(({ group }) => group))].map((group) => ({
    group,
    members: filters.filter((filter) => filter.group === group),
  }));
  const contents = groups.map(
    ({ group, members }) => `- **${group}:** ${members.map(({ name }) => `[${name}](#${name})`).join(', ')}`,
  );
  const sections = groups.flatMap(({ group, members }) => [`## ${group}`, ...members.map(entry)]);
  return `${[INTRODUCTION, contents.join('\n'), ...sections].join('\n\n')}\n`;
}
