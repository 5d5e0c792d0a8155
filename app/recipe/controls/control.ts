import type { ParameterSchema as Schema } from '../../../src/recipe/describe.ts';

type Subschema = Schema | boolean;

export type Option = string | number | boolean | null;

export interface NumberControl {
  readonly kind: 'number';
  readonly min?: number;
  readonly max?: number;
  readonly isWhole: boolean;
  /** Given when the span is short enough to drag across. */
  readonly slider?: { readonly min: number; readonly max: number; readonly step: number };
}

/** How a value is edited. `json` takes anything, so every schema has a control. */
export type Control =
  | NumberControl
  | { readonly kind: 'switch' | 'text' | 'clip' | 'clips' | 'model' | 'planes' | 'json' }
  | { readonly kind: 'choice'; readonly options: readonly Option[] }
  | { readonly kind: 'tuple'; readonly items: readonly Control[]; readonly names: readonly (string | undefined)[] }
  | { readonly kind: 'per-plane'; readonly item: Control };

export interface Parameter {
  readonly name: string;
  readonly label: string;
  readonly description?: string;
  readonly control: Control;
  /** What the filter uses when the step says nothing. */
  readonly fallback: unknown;
  /** The value to begin from where there is no default: the schema's first example, if it has one. */
  readonly start: unknown;
  /** Whether having no value is a setting of its own. */
  readonly isOptional: boolean;
}

const JSON_FIELD: Control = { kind: 'json' };
const LONGEST_SLIDER = 1024;

/** zod bounds every integer by the largest safe one, which says nothing of the parameter. */
const bound = (value: unknown): number | undefined =>
  typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER ? value : undefined;

function numberControl(schema: Schema): NumberControl {
  const isWhole = schema.type === 'integer';
  const [min, max] = [bound(schema.minimum), bound(schema.maximum)];
  const [low, high] = [min ?? bound(schema.exclusiveMinimum), max ?? bound(schema.exclusiveMaximum)];
  if (low === undefined || high === undefined || high <= low || high - low > LONGEST_SLIDER) {
    return { kind: 'number', min, max, isWhole };
  }
  // A power of ten that gives the slider at least a hundred stops.
  const step = schema.multipleOf ?? (isWhole ? 1 : Number(`1e${Math.floor(Math.log10(high - low)) - 2}`));
  return { kind: 'number', min, max, isWhole, slider: { min: min ?? low + step, max: max ?? high - step, step } };
}

function optionsOf(schema: Schema): Option[] | undefined {
  if (schema.const !== undefined) return [schema.const];
  const branches = schema.anyOf?.map(optionsOf);
  return branches?.every((options) => options !== undefined) ? branches.flat() : schema.enum;
}

function itemControl({ type, items, prefixItems }: Schema): Control | undefined {
  return type === 'array' && items && !Array.isArray(items) && !prefixItems ? controlFor(items) : undefined;
}

/** A value with several forms gets the control of the first. Where a recipe uses another, that shows as JSON. */
function unionControl(union: readonly Schema[]): Control {
  const branches = union.filter(({ type }) => type !== 'null');
  const [single, list] = branches[0].type === 'array' && !branches[0].prefixItems ? branches.toReversed() : branches;
  const item = controlFor(single);
  const isPerPlane =
    branches.length === 2 && list.maxItems === 3 && JSON.stringify(itemControl(list)) === JSON.stringify(item);
  if (isPerPlane) return { kind: 'per-plane', item };
  // Free text would be out of reach behind any other control.
  return branches.slice(1).some((branch) => controlFor(branch).kind === 'text') ? JSON_FIELD : controlFor(branches[0]);
}

function controlFor(schema: Subschema): Control {
  if (typeof schema === 'boolean') return JSON_FIELD;
  const options = optionsOf(schema);
  if (options) return { kind: 'choice', options };
  if (schema.anyOf) return unionControl(schema.anyOf);
  if (Array.isArray(schema.type)) return unionControl(schema.type.map((type) => ({ ...schema, type })));
  if (schema.prefixItems) {
    const names = schema.prefixItems.map((item) => (typeof item === 'boolean' ? undefined : item.title));
    return { kind: 'tuple', items: schema.prefixItems.map(controlFor), names };
  }
  switch (schema.type) {
    case 'boolean':
      return { kind: 'switch' };
    case 'integer':
    case 'number':
      return numberControl(schema);
    case 'string':
      return { kind: schema.format === 'clip' || schema.format === 'model' ? schema.format : 'text' };
    default:
      return itemControl(schema)?.kind === 'clip' ? { kind: 'clips' } : JSON_FIELD;
  }
}

/** The parameters of a filter, from the JSON Schema of its step. */
export function parametersOf({ properties = {}, required = [] }: Schema): Parameter[] {
  return Object.entries(properties).map(([name, property]) => {
    const schema = typeof property === 'boolean' ? {} : property;
    const fallback = schema.default ?? undefined;
    const control: Control = name === 'planes' ? { kind: 'planes' } : controlFor(schema);
    return {
      name,
      label: schema.title ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' '),
      description: schema.description,
      control,
      fallback,
      start: schema.examples?.[0] ?? firstValue(control),
      isOptional: fallback === undefined && (schema.default === null || !required.includes(name)),
    };
  });
}

/** The plainest value that a control can hold. */
export function firstValue(control: Control): unknown {
  switch (control.kind) {
    case 'number':
      return Math.min(Math.max(0, control.slider?.min ?? control.min ?? 0), control.max ?? Infinity);
    case 'choice':
      return control.options[0];
    case 'tuple':
      return control.items.map(firstValue);
    case 'per-plane':
      return firstValue(control.item);
    case 'model':
      return '';
    default:
      return { switch: false, text: '', clip: 'source', clips: ['source'], planes: [0, 1, 2], json: [] }[control.kind];
  }
}
