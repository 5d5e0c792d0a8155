import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { Painted, View } from '../../src/engine/viewer.ts';
import type { Framing } from '../../src/graph/clip.ts';
import type { Size } from '../../src/graph/format.ts';
import { analyze } from '../analysis/analysing.ts';
import { messageOf } from '../engine.ts';
import { frameAfter } from '../playback/course.ts';
import { nextPaint, type Run, useRun } from '../playback/run.ts';
import { type Built, type OpenTape, useStudio } from '../store.ts';
import { arrangementOf, type Side, SIDES, useLook } from './store.ts';
import { subjectOn, subjectsOf } from './subjects.ts';

/** In seconds. A picture that took longer was held up by something that will not come again, such as compiling. */
const LONGEST_LEAD = 2;

type Views = Readonly<Record<Side, View>>;

export interface Drawn {
  readonly view: View;
  readonly framing: Framing;
}

/** What the two canvases hold. */
export interface Screen extends Partial<Readonly<Record<Side, Drawn>>> {
  /** The room that one picture has, in CSS pixels. */
  readonly pane: Size;
  /** Whether they are behind what was asked for. */
  readonly isBusy: boolean;
  readonly error?: string;
  /** How many pictures a second playback is drawing. */
  readonly rate?: number;
}

export const useScreen = create<Screen>(() => ({ pane: { width: 1, height: 1 }, isBusy: true }));

function viewsOf({ recipe }: Built, frame: number): Views {
  const look = useLook.getState();
  const { plane, field, gain, held } = look;
  const [left, right] = SIDES.map((side) => subjectOn(side, look[side], subjectsOf(recipe, held)).recipe);
  const difference = arrangementOf(look).mode === 'difference' ? { from: left, gain } : undefined;
  return {
    left: { recipe, frame, plane, field, shown: left },
    right: { recipe, frame, plane, field, shown: right, difference },
  };
}

const isSame = (a: View, b: View | undefined): boolean =>
  shallow({ ...a, difference: 0 }, { ...b, difference: 0 }) && shallow(a.difference, b?.difference);

/** Keeps two canvases showing what the stores describe. */
class Projector {
  /** While the playhead stands still. */
  private wanted: Views | undefined;
  private run: Run | undefined;
  /** The last view of each side that was drawn or that failed, and why it did. */
  private outcomes: Partial<Record<Side, { readonly view: View; readonly error?: string }>> = {};
  private readonly following = new Set<Side>();
  private analysis: Promise<void> | undefined;

  constructor(
    private readonly tape: OpenTape,
    private readonly canvases: Readonly<Record<Side, HTMLCanvasElement>>,
  ) {}

  update(): void {
    const { tape, built, frame, playing } = useStudio.getState();
    if (tape !== this.tape || !built) return;
    const run = playing ? useRun.getState().run : undefined;
    const wanted = run ? undefined : viewsOf(built, frame);
    const hasMoved = run !== this.run || wanted?.left.frame !== this.wanted?.left.frame;
    if (hasMoved) void tape.remote.viewer.interrupt();
    [this.run, this.wanted] = [run, wanted];
    if (run && hasMoved) void this.play(run);
    for (const side of SIDES) void this.follow(side);
    this.report();
  }

  stop(): void {
    [this.run, this.wanted] = [undefined, undefined];
  }

  private isBehind(side: Side): boolean {
    return this.wanted !== undefined && !isSame(this.wanted[side], this.outcomes[side]?.view);
  }

  private report(): void {
    const { left, right } = this.outcomes;
    const status = { isBusy: SIDES.some((side) => this.isBehind(side)), error: left?.error ?? right?.error };
    const { isBusy, error } = useScreen.getState();
    if (!shallow(status, { isBusy, error })) useScreen.setState(status);
  }

  private draw(side: Side, view: View, { image, framing }: Painted): void {
    this.canvases[side].getContext('bitmaprenderer', { alpha: false })?.transferFromImageBitmap(image);
    this.outcomes[side] = { view };
    useScreen.setState({ [side]: { view, framing } });
  }

  /** Views that are overtaken while they wait are skipped. The right side lets the left, which is quick, go first. */
  private async follow(side: Side): Promise<void> {
    if (this.following.has(side)) return;
    this.following.add(side);
    const next = (): View | undefined =>
      this.isBehind(side) && (side === 'left' || !this.isBehind('left')) ? this.wanted?.[side] : undefined;
    for (let view = next(); view; view = next()) {
      try {
        const painted = await this.tape.remote.viewer.picture(view);
        if (painted && this.wanted) this.draw(side, view, painted);
        else painted?.image.close();
      } catch (error) {
        this.outcomes[side] = { view, error: messageOf(error) };
      }
      if (!this.wanted) break;
      this.report();
      if (side === 'left') void this.follow('right');
      // The analysis keeps the worker busy for seconds, so the original goes up first.
      else this.analysis ??= analyze(this.tape);
    }
    this.following.delete(side);
  }

  /** Asks for the frame that will be due when it is ready, judging by the one before, and holds it until then. */
  private async play(run: Run): Promise<void> {
    let [step, lead, drawn, since] = [0, 0, 0, performance.now()];
    for (let { built } = useStudio.getState(); built && this.run === run; { built } = useStudio.getState()) {
      const start = performance.now();
      step = Math.max(step + 1, Math.floor(run.position() + lead * run.rate));
      const views = viewsOf(built, frameAfter(run.course, step));
      const pictures = await Promise.all(
        // The picture that it stops at says what went wrong.
        SIDES.map((side) => this.tape.remote.viewer.picture(views[side]).catch(() => this.halt(run, views[side]))),
      );
      lead = Math.min((performance.now() - start) / 1000, LONGEST_LEAD);
      do await nextPaint();
      while (this.run === run && run.position() < step);
      pictures.forEach((painted, index) => {
        if (painted && this.run === run) this.draw(SIDES[index], views[SIDES[index]], painted);
        else painted?.image.close();
      });
      drawn++;
      const seconds = (performance.now() - since) / 1000;
      if (seconds < 1) continue;
      useScreen.setState({ rate: drawn / seconds });
      [drawn, since] = [0, performance.now()];
    }
    useScreen.setState({ rate: undefined });
  }

  private halt(run: Run, { frame }: View): undefined {
    if (this.run === run) useStudio.setState({ playing: false, frame });
    return undefined;
  }
}

/** Drives the canvases until the result is called. */
export function project(tape: OpenTape, canvases: Readonly<Record<Side, HTMLCanvasElement>>): () => void {
  const projector = new Projector(tape, canvases);
  const update = (): void => projector.update();
  const subscriptions = [useStudio.subscribe(update), useLook.subscribe(update), useRun.subscribe(update)];
  update();
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    projector.stop();
    useScreen.setState(({ pane }) => ({ pane, isBusy: true }), true);
  };
}
