import { readFile } from 'node:fs/promises';
import { test as base, expect, type Locator, type Page } from '@playwright/test';

/** The studio, as a user works it. */
export class StudioPage {
  constructor(readonly page: Page) {}

  button(name: string) {
    return this.page.getByRole('button', { name });
  }

  step(title: string) {
    return this.page.getByRole('article', { name: title });
  }

  get timecode() {
    return this.page.getByRole('timer');
  }

  async drop(name: string, content: Uint8Array | string) {
    await this.page.getByRole('main').waitFor();
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(
          new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name, { lastModified: 0 }),
        );
        return transfer;
      },
      [name, Buffer.from(content).toString('base64')],
    );
    await this.page.dispatchEvent('body', 'dragover', { dataTransfer });
    await this.page.dispatchEvent('body', 'drop', { dataTransfer });
  }

  /** Drops a capture, and waits for the analysis. */
  async open(name: string, content: Uint8Array) {
    await this.drop(name, content);
    await expect(this.page.getByRole('heading', { name })).toBeVisible();
    await expect(this.button('Export MP4')).toBeEnabled();
  }

  async useSteps(steps: object[]) {
    await this.drop('recipe.json', JSON.stringify({ version: 1, steps }));
    await expect(this.page.locator('article code')).toHaveText(steps.map(({ filter }) => filter));
  }

  async addStep(words: string, title: string) {
    await this.button('Add a step').click();
    await this.page.getByRole('searchbox').fill(words);
    await this.page.getByRole('option', { name: title }).click();
    await expect(this.page.getByRole('dialog')).toBeHidden();
  }

  async type(label: string, value: string) {
    const field = this.page.getByRole('textbox', { name: label, exact: true });
    await field.fill(value);
    await field.blur();
  }

  /** Drags across an element, between two fractions of its width. */
  async drag(element: Locator, from: number, to: number) {
    const { x, y, width, height } = await element.boundingBox();
    await this.page.mouse.move(x + from * width, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + to * width, y + height / 2, { steps: 4 });
    await this.page.mouse.up();
  }

  /** What the viewer has on screen at places given as fractions of the picture, as [red, green, blue]. */
  async colours(...places: [number, number][]) {
    await this.page.locator('.viewer[aria-busy=false]').waitFor();
    return this.coloursIn('.screen', places);
  }

  /** The same for any element, and at once. */
  async coloursIn(selector: string, places: [number, number][]) {
    const clip = await this.page.locator(selector).boundingBox();
    const png = await this.page.screenshot({
      clip,
      style: '.pane.guides, .caption, .overlay, .toast, .viewer .note { opacity: 0 }',
    });
    return this.page.evaluate(
      async ([base64, places]) => {
        const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
        const pen = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
        pen.drawImage(image, 0, 0);
        return places.map(([x, y]) => [...pen.getImageData(x * image.width, y * image.height, 1, 1).data.slice(0, 3)]);
      },
      [png.toString('base64'), places],
    );
  }

  /** Waits until each place shows its colour. */
  async expectColours(...wanted: [x: number, y: number, colour: number[]][]) {
    await this.expectColoursIn(undefined, ...wanted);
  }

  /** In an element that is given, it does not wait for the viewer to catch up. */
  async expectColoursIn(selector: string | undefined, ...wanted: [x: number, y: number, colour: number[]][]) {
    await expect(async () => {
      const places = wanted.map(([x, y]) => [x, y]);
      const shown = await (selector ? this.coloursIn(selector, places) : this.colours(...places));
      const snapped = shown.map((rgb, place) =>
        rgb.every((level, primary) => Math.abs(level - wanted[place][2][primary]) <= 6) ? wanted[place][2] : rgb,
      );
      expect(snapped).toEqual(wanted.map(([, , colour]) => colour));
    }).toPass({ timeout: 30_000 });
  }

  /** Presses a button and whatever must follow it: the Export of the forecast, or an item of the Recipe menu. */
  async press(name: string | RegExp) {
    if (name === 'Save recipe') return this.choose('Recipe', name);
    await this.button(name).click();
    if (name === 'Export MP4') await this.button(/^Export$/).click();
  }

  async choose(menu: string, item: string) {
    await this.page.getByRole('button', { name: menu, exact: true }).click();
    await this.page.getByRole('menuitem', { name: item }).click();
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  async download(button: string | RegExp) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(button)]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }
}

/** Every test also fails on an uncaught error, or on one that the page logs. */
export const test = base.extend<{ studio: StudioPage; allControls: boolean }>({
  allControls: [true, { option: true }],
  viewport: { width: 800, height: 520 },
  studio: async ({ page, allControls }, use) => {
    if (allControls)
      await page
        .context()
        .addInitScript(() => isSecureContext && location.host && localStorage.setItem('retrace-layout-1', 'detailed'));
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto('./');
    await use(new StudioPage(page));
    expect(errors).toEqual([]);
  },
});
