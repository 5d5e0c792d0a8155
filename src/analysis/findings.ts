/** What the pictures show. `retrace analyze` prints it as it is, hence the snake_case. */
export interface Findings {
  /** Judged from the pictures, whatever the tags say. */
  readonly scan: 'tff' | 'bff' | 'progressive' | 'telecine';
  /** Which field comes first. It repeats `scan`, except that it also tells a telecined tape's order. */
  readonly field_order: 'tff' | 'bff' | 'progressive';
  /** Black borders and head-switching lines, in luma samples. Each is a multiple of what the subsampling and the scan allow. */
  readonly crop: { readonly left: number; readonly top: number; readonly right: number; readonly bottom: number };
  /** Standard deviations, in limited-range 8-bit levels, whatever the source's depth and range. */
  readonly noise: { readonly luma: number; readonly chroma: number };
  /** How far colour lies right of and below luma, in luma samples. */
  readonly chroma_shift: { readonly x: number; readonly y: number };
}
