import { checkSize, type FieldOrder, type Format, type Layout, type Siting } from '../../graph/format.ts';
import type { Coding } from '../../graph/picture.ts';
import { type Ratio, ratio } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';

export const SIGNATURE = 'YUV4MPEG2';

/** What a header states. The format has no tag for the matrix, and may leave out the pixel aspect. */
export interface Header extends Pick<Format, 'width' | 'height' | 'layout' | 'siting' | 'rate' | 'fieldOrder'> {
  readonly pixelAspect: Ratio | undefined;
  readonly coding: Coding;
}

const LAYOUTS: Record<string, Layout> = { mono: 'gray', 444: '4:4:4', 422: '4:2:2', 420: '4:2:0', 411: '4:1:1' };
const SITINGS: Record<string, Siting> = { mpeg2: 'left', jpeg: 'center', paldv: 'top_left' };
const FIELD_ORDERS: Record<string, FieldOrder> = { p: 'progressive', t: 'tff', b: 'bff', '?': 'unknown' };

const lookUp = <Value>(tags: Record<string, Value>, tag: string | undefined): Value | undefined =>
  Object.entries(tags).find(([known]) => known === tag)?.[1];
const tagOf = <Value>(tags: Record<string, Value>, value: Value): string | undefined =>
  Object.keys(tags).find((tag) => tags[tag] === value);

/** 0:0 stands for "unknown". */
function parseRatio(text = ''): Ratio | undefined {
  const match = /^([1-9]\d{0,9}):([1-9]\d{0,9})$/.exec(text);
  return match ? ratio(Number(match[1]), Number(match[2])) : undefined;
}

export function parseHeader(line: string): Header {
  const words = line.trim().split(/ +/).slice(1);
  const tags = new Map(words.map((word) => [word[0], word.slice(1)]));
  if (!tags.has('W') || !tags.has('H')) throw new Refusal('its y4m header gives no picture size.');
  const size = { width: Number(tags.get('W')), height: Number(tags.get('H')) };
  checkSize(size);

  const colour = tags.get('C') ?? '420';
  const [, sampling, siting, bits = '8'] = /^(mono|\d{3})(?:(jpeg|mpeg2|paldv)|p?(8|9|1[0-6]))?$/.exec(colour) ?? [];
  const layout = lookUp(LAYOUTS, sampling);
  if (!layout) {
    const tag = JSON.stringify(colour.slice(0, 20));
    throw new Refusal(`its y4m colour tag is ${tag}; Retrace reads mono, 411, 420, 422 and 444, in 8 to 16 bits.`);
  }
  const rate = parseRatio(tags.get('F'));
  if (!rate) throw new Refusal('its y4m header gives no frame rate, such as F25:1.');
  return {
    ...size,
    layout,
    siting: lookUp(SITINGS, siting) ?? 'left',
    rate,
    fieldOrder: lookUp(FIELD_ORDERS, tags.get('I')) ?? 'unknown',
    pixelAspect: parseRatio(tags.get('A')),
    coding: { depth: Number(bits), range: words.includes('XCOLORRANGE=FULL') ? 'full' : 'limited' },
  };
}

export function formatHeader(format: Format, { depth, range }: Coding): string {
  const { width, height, layout, siting, rate, fieldOrder, pixelAspect } = format;
  const sampling = tagOf(LAYOUTS, layout);
  if (!sampling) throw new Refusal(`a y4m file cannot hold ${layout} planes.`);
  const narrow = layout === '4:2:0' ? tagOf(SITINGS, siting) : '';
  const variant = depth > 8 ? `${layout === 'gray' ? '' : 'p'}${depth}` : narrow;
  const tags = { W: width, H: height, F: rate.join(':'), I: tagOf(FIELD_ORDERS, fieldOrder), A: pixelAspect.join(':') };
  const words = Object.entries(tags).map((tag) => tag.join(''));
  return `${SIGNATURE} ${words.join(' ')} C${sampling}${variant ?? ''} XCOLORRANGE=${range.toUpperCase()}\n`;
}
