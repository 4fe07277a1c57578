import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { folder } from './cli.js';
import { needing } from './needing.js';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((path) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(path, name)),
  )
  .find((path) => existsSync(path));

/**
 * As `describe`, for tests that `open` pages. A test fails if its page logs anything, throws, or
 * asks for anything but itself.
 */
export function describeInBrowser(name, defineTests) {
  needing('chromium', executablePath).describe(name, () => {
    let browser;
    const troubles = [];
    beforeAll(async () => {
      if (!executablePath) throw new Error('There is no chromium on the PATH.');
      browser = await chromium.launch({ executablePath });
    });
    afterAll(() => browser?.close());
    afterEach(async () => {
      await Promise.all(browser?.contexts().map((context) => context.close()) ?? []);
      expect(troubles.splice(0)).toEqual([]);
    });

    defineTests(async (file, options = {}) => {
      const url = pathToFileURL(join(folder, file)).href;
      const page = await browser.newPage({ viewport: { width: 1100, height: 900 }, ...options });
      page.on('console', (message) => troubles.push(message.text()));
      page.on('pageerror', (error) => troubles.push(error.message));
      page.on('request', (request) => request.url() === url || troubles.push(request.url()));
      await page.addInitScript(recordLabels);
      await page.goto(url);
      await painted(page);
      return page;
    });
  });
}

/** Waits for a whole frame, in which charts react to a new size or colour scheme. */
export function painted(page) {
  return page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
  });
}

/** Text on a canvas cannot be read back, so it is noted as it is drawn. */
function recordLabels() {
  const { prototype } = CanvasRenderingContext2D;
  const { fillText } = prototype;
  prototype.fillText = function (text, ...place) {
    (this.canvas.labels ??= new Set()).add(text);
    fillText.call(this, text, ...place);
  };
}

export function labelsOf(chart) {
  return chart.locator('canvas').evaluate((canvas) => [...(canvas.labels ?? [])]);
}

/**
 * For each of `count` evenly spaced days, whether the chart has pixels of a colour there. `color`
 * names a custom property.
 */
export function inkOf(chart, color, count) {
  return chart.evaluate(
    (frame, [color, count]) => {
      const canvas = frame.querySelector('canvas');
      const { offsetLeft, offsetWidth } = frame.querySelector('.u-over');
      // Chromium logs a warning when a canvas that is made for drawing is read often.
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', {
        willReadFrequently: true,
      });
      copy.drawImage(canvas, 0, 0);
      // How far the faint fill under another line can move a level.
      const TINT = 24;
      const hex = getComputedStyle(frame).getPropertyValue(color);
      const wanted = [...hex.match(/\w\w/g).map((pair) => parseInt(pair, 16)), 255];
      return Array.from({ length: count }, (_, day) => {
        const x = offsetLeft + offsetWidth * (count === 1 ? 0.5 : day / (count - 1));
        const { data } = copy.getImageData(Math.round(x) - 5, 0, 10, canvas.height);
        return data.some(
          (_, at) =>
            at % 4 === 0 &&
            wanted.every((level, channel) => Math.abs(data[at + channel] - level) <= TINT),
        );
      });
    },
    [color, count],
  );
}

/** Moves the mouse to a fraction of the way across a chart. */
export async function pointAt(chart, fraction) {
  const area = chart.locator('.u-over');
  const { width, height } = await area.boundingBox();
  await area.hover({ position: { x: 2 + (width - 4) * fraction, y: height / 2 } });
}

export async function textOf(page, selector) {
  const texts = await page.locator(selector).allInnerTexts();
  return texts.map((text) => text.replace(/\s+/g, ' ').trim());
}

export function tableOf(page, within = '#holdings') {
  return page
    .locator(`${within} tr`)
    .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.textContent)));
}

/** The colours of the areas in the middle of a chart, from the top, with their heights in pixels. */
export function bandsOf(chart, colors) {
  return chart.evaluate((frame, colors) => {
    const canvas = frame.querySelector('canvas');
    const { data } = canvas.getContext('2d').getImageData(canvas.width / 2, 0, 1, canvas.height);
    const hexes = colors.map((color) => getComputedStyle(frame).getPropertyValue(color));
    const heights = new Map();
    for (let at = 0; at < data.length; at += 4) {
      const levels = [...data.subarray(at, at + 3)].map((level) =>
        level.toString(16).padStart(2, '0'),
      );
      const color = colors[hexes.indexOf(`#${levels.join('')}`)];
      if (color) heights.set(color, (heights.get(color) ?? 0) + 1);
    }
    return [...heights];
  }, colors);
}
