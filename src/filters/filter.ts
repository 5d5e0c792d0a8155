import { z } from 'zod';
import type { Clip } from '../graph/clip.ts';
import type { Tables } from '../graph/tables.ts';
import type { ModelFile } from '../models/model-file.ts';
import type { Weights } from './nnedi3/nets.ts';

/** The picker's sections, in the order in which a restorer usually needs them. */
export const GROUPS = [
  'Interlacing',
  'Noise',
  'Sharpen and soften',
  'Colour',
  'Size and position',
  'Cut and join',
  'Find edges',
  'Grow and shrink',
  'Masks and mixing',
  'Formulas',
  'Planes and formats',
] as const;

/** A parameter's value that names an earlier step. The filter receives that step's clip in its place. */
export class ClipReference {
  constructor(readonly id: string) {}
}

type Resolved<Value> = Value extends ClipReference ? Clip : Value extends ClipReference[] ? Clip[] : Value;

export type Arguments<Shape extends z.ZodRawShape> = {
  [Name in keyof z.output<z.ZodObject<Shape>>]: Resolved<z.output<z.ZodObject<Shape>>[Name]>;
};

/** What a job supplies beside its recipe: what a recipe cannot carry. */
export interface Supplies {
  /** In place of the weights that ship. */
  readonly nnedi3Weights?: Weights;
  /** The ONNX files that steps name. */
  readonly models?: readonly ModelFile[];
  /** What is known of the whole source. An export reads the tape first if, and only if, a step looks at this. */
  readonly tables?: Tables;
}

interface Description {
  /** What recipes call it. */
  readonly name: string;
  /** What the studio calls it, in plain words. */
  readonly title: string;
  readonly group: (typeof GROUPS)[number];
  /** One sentence on what it does to the picture. */
  readonly summary: string;
  /** A trained network draws its picture, and may add detail that was never recorded. Archivists need to know. */
  readonly learned?: boolean;
}

export interface Declaration<Shape extends z.ZodRawShape> extends Description {
  readonly parameters: Shape;
  /** Builds the graph, and computes nothing. It throws a `Refusal` if the clip does not suit the parameters. */
  build(clip: Clip, parameters: Arguments<Shape>, supplies: Supplies): Clip;
}

export interface Filter extends Description {
  readonly schema: z.ZodObject;
  /** Takes what `schema` returns, with its references resolved. */
  build(clip: Clip, parameters: Record<string, unknown>, supplies: Supplies): Clip;
}

/** This one declaration gives a filter its type, its validation, its controls and its entry in `retrace filters`. */
export function defineFilter<Shape extends z.ZodRawShape>(declaration: Declaration<Shape>): Filter {
  const { name, title, group, summary, learned, parameters } = declaration;
  const build = (clip: Clip, values: Record<string, unknown>, supplies: Supplies): Clip =>
    declaration.build(clip, values as Arguments<Shape>, supplies);
  return { name, title, group, summary, learned, schema: z.strictObject(parameters), build };
}
