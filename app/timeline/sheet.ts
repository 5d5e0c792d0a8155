import type { FrameRange } from '../../src/graph/channel.ts';
import type { FrameMap } from '../../src/graph/frame-map.ts';
import type { Size } from '../../src/graph/format.ts';
import type { Envelope } from './envelope.ts';

/** A lane's canvas while it is painted. Lengths are in CSS pixels, and a place is a frame number with a fraction. */
export class Sheet implements Size {
  readonly width: number;
  readonly height: number;
  private readonly style: CSSStyleDeclaration;

  constructor(
    readonly pen: CanvasRenderingContext2D,
    { width, height }: Size,
    /** The place at the left edge. */
    readonly start: number,
    /** The frames in sight. */
    readonly span: number,
  ) {
    [this.width, this.height] = [width, height];
    this.style = getComputedStyle(pen.canvas);
    pen.font = `11px ${this.style.fontFamily}`;
    pen.textBaseline = 'middle';
  }

  xOf(place: number): number {
    return ((place - this.start) * this.width) / this.span;
  }

  /** Fills with one of the theme's colours from now on. */
  ink(colour: string, opacity = 1): void {
    this.pen.fillStyle = this.style.getPropertyValue(`--${colour}`);
    this.pen.globalAlpha = opacity;
  }

  /** Where a range lies, if it is in sight. However short it is, it can be seen. */
  extentOf([first, last]: FrameRange, least = 1): [x: number, width: number] | undefined {
    const [left, right] = [Math.max(this.xOf(first), -least), Math.min(this.xOf(last + 1), this.width + least)];
    return right > 0 && left < this.width ? [left, Math.max(right - left, least)] : undefined;
  }

  bars(ranges: readonly FrameRange[], top: number, height: number, least = 1): void {
    for (const range of ranges) {
      const extent = this.extentOf(range, least);
      if (extent) this.pen.fillRect(extent[0], top, extent[1], height);
    }
  }

  /** Text that is cut off where its room ends. */
  label(text: string, x: number, room: number): void {
    const { pen, height } = this;
    pen.save();
    pen.beginPath();
    pen.rect(x, 0, room, height);
    pen.clip();
    pen.fillText(text, x, height / 2 + 0.5);
    pen.restore();
  }

  /** For each column, the highest value that plays there. The envelope has `rate` values to a second of the source. */
  columns(envelope: Envelope, rate: number, map: FrameMap): number[] {
    const pace = this.span / this.width;
    return Array.from({ length: Math.ceil(this.width) }, (_, x) => {
      const stretches = map.stretches(this.start + x * pace, this.start + (x + 1) * pace);
      return Math.max(...stretches.map(([from, to]) => envelope.highest(from * rate, to * rate)));
    });
  }
}
