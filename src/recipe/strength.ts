import { FILTERS } from '../filters/catalogue.ts';
import type { Step } from './recipe.ts';

/** 1 is what a preset chose, and 0 is no cleaning. */
export const STRONGEST = 2;

type Scale = (value: number, strength: number) => number;

const upTo =
  (most: number): Scale =>
  (value, strength) =>
    Math.min(value * strength, most);

/** A stronger repair takes fainter streaks: twice the strength is two thirds of the threshold. */
const threshold: Scale = (value, strength) => Math.max(2, Math.min((2 * value) / (1 + strength), 100));

/**
 * The steps that trade detail for calm, and how their parameters follow the strength. The others undo what was
 * measured, such as combing, borders or a shift of colour, and half of that is simply wrong.
 */
const CLEANING: Partial<Record<string, Record<string, Scale>>> = {
  denoise: { luma: upTo(20), chroma: upTo(20) },
  mc_denoise: { luma: upTo(20), chroma: upTo(20) },
  repair_dropouts: { threshold },
  repair_damage: {},
  learned_repair: {},
  dejitter: { strength: upTo(1) },
  dehalo: { overshoot: upTo(1) },
  sharpen_colour: { strength: upTo(1.5) },
};

export const isCleaning = ({ filter }: Step): boolean => Object.hasOwn(CLEANING, filter);

/** A preset's step, made gentler or stronger. It is a step like any other. */
export function atStrength(step: Step, strength: number): Step {
  if (strength === 1 || !isCleaning(step)) return step;
  if (strength === 0) return { ...step, enabled: false };
  const defaults = FILTERS.get(step.filter)?.schema.parse({});
  const scaled = Object.entries(CLEANING[step.filter] ?? {}).map(([name, scale]) => {
    const value = scale(Number(step[name] ?? defaults?.[name]), strength);
    return [name, Math.round(100 * value) / 100] as const;
  });
  return { ...step, ...Object.fromEntries(scaled) };
}
