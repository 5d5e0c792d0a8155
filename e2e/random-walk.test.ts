import { expect } from '@playwright/test';
import { randomFrom } from '../src/filters/damage/faults.ts';
import { ffmpeg } from '../src/testing/ffmpeg.ts';
import { test } from './studio-page.ts';

const SEED = Number(process.env.RETRACE_WALK_SEED ?? 1);
const ACTIONS = 500;

const KEYS = `Space j k l ArrowLeft ArrowRight ArrowUp ArrowDown Home End i o x m , . [ ] + - t 1 2 3 4 z Shift+Z 0
  Alt+ArrowLeft r w ? Control+z Control+Shift+z Tab Shift+Tab Escape`.split(/\s+/);
const TEXTS = ['0', '1', '2', '-3', '0.5', '40', '', 'x y +', '[1, 2]', '{', 'Noël <b>/'];
/** Filters that are quick to compile, and between them change the size, the rate, the length and the planes. */
const FILTERS = ['hue_saturation', 'crop', 'bwdif', 'remove_grain', 'trim', 'edgemask', 'change_fps', 'expr'];
/** What would hide the controls, reach the network, or keep an emulated GPU busy for many seconds. */
const SPARED =
  /CLIP|damage found|scaled up|Full screen|Close this|^Auto|thorough|\d{3} lines|Upscale|AV1|Time each|Show fewer/;

/** The middle of every control that a click would reach, and the box of every surface that can be dragged on. */
function targetsInPage() {
  const within = (selector) =>
    [...document.querySelectorAll(selector)].flatMap((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const name = (element.ariaLabel ?? (element.textContent || element.className)) + (element.ariaPressed ?? '');
      const top = document.elementFromPoint(x + width / 2, y + height / 2);
      return top && element.contains(top) ? [{ name, x, y, width, height }] : [];
    });
  return {
    controls: within('button:enabled, .toggle, [role=option], [role=menuitem]:not([aria-disabled])'),
    surfaces: within('.stage, .lane-body, .track, .threshold .thumb, .scroll-bar, .left-out > div, .grip'),
    fields: within('input[type=text], textarea'),
    isPicking: document.querySelector('.picker') !== null,
    isModal: document.querySelector('.workspace')?.closest('[inert]') != null,
    fault: /Something went wrong.*/.exec(document.body.innerText)?.[0],
  };
}

/** Keeps the worker's buffers and textures until they are destroyed, and what goes wrong there unseen by the page. */
function watchWorker() {
  const watch = (globalThis.watch = { live: new Set(), made: 0, errors: [] });
  for (const [create, kind] of [
    ['createBuffer', GPUBuffer],
    ['createTexture', GPUTexture],
  ]) {
    const [make, { destroy }] = [GPUDevice.prototype[create], kind.prototype];
    GPUDevice.prototype[create] = function (descriptor) {
      const resource = make.call(this, descriptor);
      watch.live.add(resource);
      watch.made++;
      return resource;
    };
    kind.prototype.destroy = function () {
      watch.live.delete(this);
      destroy.call(this);
    };
  }
  addEventListener('unhandledrejection', ({ reason }) => watch.errors.push(String(reason)));
}

test.use({ viewport: { width: 800, height: 600 } });

test(`${ACTIONS} random actions raise no error, and closing the tape frees the GPU's memory`, async ({
  studio,
  page,
}) => {
  test.slow();
  const picture = 'testsrc2=s=64x48:r=25:d=0.8';
  const tape = await ffmpeg(`-f lavfi -i ${picture} -f lavfi -i sine=d=0.8 -pix_fmt yuv420p -c:a pcm_s16le a.mov`);
  await page.evaluate(() =>
    Object.assign(globalThis, { showSaveFilePicker: undefined, showOpenFilePicker: undefined }),
  );
  page.on('filechooser', () => undefined);
  await studio.button('Try a sample').waitFor();
  const [worker] = page.workers();
  await worker.evaluate(watchWorker);
  await studio.open('tape.mov', tape);
  await studio.useSteps([{ filter: 'remove_grain', mode: 1 }, { filter: 'hue_saturation' }]);

  const random = randomFrom(SEED);
  const pick = (choices) => choices[Math.floor(random(0, choices.length))];
  const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
  const placeIn = ({ x, y, width, height }) => [x + random(0, width), y + random(0, height)];
  const { mouse, keyboard } = page;

  /** Each takes one of its targets. */
  const actions = {
    press: (key) => keyboard.press(key),
    click: (control) => mouse.click(...middleOf(control)),
    async drag(surface) {
      await mouse.move(...placeIn(surface));
      await mouse.down();
      await mouse.move(...placeIn(surface));
      await mouse.up();
    },
    async scroll(surface) {
      await mouse.move(...placeIn(surface));
      await mouse.wheel(0, random(-400, 400));
    },
    async type(field) {
      await mouse.click(...middleOf(field), { clickCount: 3 });
      await keyboard.insertText(pick(TEXTS));
      await keyboard.press('Tab');
    },
    async add(filter) {
      await page.getByRole('searchbox').fill(filter);
      await page.locator(`[role=option][data-key=${filter}]`).click();
    },
    drop: (name) => studio.drop(name, name.endsWith('.mov') ? tape : 'not what its name says'),
  };

  const walked = [];
  while (walked.length < ACTIONS) {
    const { controls, surfaces, fields, isPicking, isModal, fault } = await page.evaluate(targetsInPage);
    if (fault) throw new Error(`${fault}\nSeed ${SEED}, after: ${walked.slice(-20).join('; ')}`);
    const odds = [
      [50, 'click', controls.filter(({ name }) => !SPARED.test(name))],
      [30, 'press', isModal ? ['Escape', 'Tab', 'ArrowDown'] : KEYS],
      [12, 'drag', surfaces],
      [3, 'scroll', surfaces],
      [6, 'type', fields],
      [1, 'drop', ['tape.mov', 'other.mov', 'notes.mp4', 'broken.json']],
    ].flatMap(([weight, ...choice]) => new Array(choice[1].length > 0 ? weight : 0).fill(choice));
    const [action, targets] = isPicking ? ['add', FILTERS] : pick(odds);
    // Of a few at random it takes the one that it has used least, or it would seldom get far into a panel.
    const nameOf = (target) => `${action} ${target.name ?? target}`;
    const uses = (target) => walked.filter((name) => name === nameOf(target)).length;
    const [target] = Array.from({ length: 4 }, () => pick(targets)).sort((a, b) => uses(a) - uses(b));
    walked.push(nameOf(target));
    await actions[action](target);
  }

  await test.step('the studio still works', async () => {
    await page.locator('body').press('Escape');
    await studio.open('last.y4m', await ffmpeg('-f lavfi -i color=0xb74430:s=64x48:d=0.2 -pix_fmt yuv420p a.y4m'));
    await studio.expectColours([0.75, 0.5, [183, 68, 48]]);
    await expect(page.getByText('Something went wrong')).toHaveCount(0);
  });

  await studio.choose('File', 'Close this tape');
  const left = () => worker.evaluate(() => [...globalThis.watch.live].map(({ size, usage }) => ({ size, usage })));
  await expect.poll(left).toEqual([]);
  const { made, errors } = await worker.evaluate(() => globalThis.watch);
  expect(errors).toEqual([]);
  expect(made).toBeGreaterThan(200);
});
