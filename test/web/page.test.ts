import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { read } from '../../src/formats/index.js';
import { count } from '../../src/index.js';
import { FAMILIES, workloadText } from '../../src/workloads/families.js';
import { choose, expectText, findColour, LACKS_CHROMIUM, PATIENCE, settle, startSite } from './browser.js';

const [CURVE, CROSSING, LONG, SHORT] = [0x4d5b70, 0xf08a00, 0x0b7fd6, 0xf0700a];
const MARKUP = '<img src=x><b>bold</b>';
const RINGS = `id,cx,cy,r\n${MARKUP},0,0,1\nother,3,0,1\n`;
const CROSS = 'x1,y1,x2,y2\n0,9,10,9\n2,0,2,10\n';
const pathOf = (name: string) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

describe.skipIf(LACKS_CHROMIUM)('in Chromium', () => {
  let site: Awaited<ReturnType<typeof startSite>>;
  beforeAll(async () => {
    site = await startSite();
  }, 180_000);
  afterAll(() => site?.close(), 60_000);

  test('a family is counted as in Node, without shared memory', async () => {
    const page = await site.open();
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    await page.selectOption('#family', 'radii');
    await page.fill('#size', '8');
    const { intersections } = count(read(workloadText(FAMILIES.radii, 5000)).curves, { method: 'pairs' });
    await expectText(page, '#summary', `5,000 curves, ${intersections.toLocaleString('en-US')} intersections`);
    await expectText(page, '#legend', /intersections on a curve/);
  });

  test('it reads every format, the right way up', async () => {
    const page = await site.open();
    await page.setInputFiles('#files', pathOf('examples/bracket.dxf'));
    await expectText(page, '#legend', '2 crossings1 tangency');
    await choose(page, { 'k6.json': readFileSync(pathOf('examples/k6.json'), 'utf8') });
    await expectText(page, '#summary', '15 curves, 3 intersections');
    await page.check('#joints');
    await expectText(page, '#summary', '15 curves, 63 intersections');
    await page.check('#open');
    await expectText(page, '#summary', '15 curves, 3 intersections');
    await choose(page, { 'bow.geojson': '{"type":"LineString","coordinates":[[0,0],[1,1],[1,0],[0,1]]}' });
    await expectText(page, '#summary', '3 curves, 1 intersection');

    await choose(page, { 'cross.csv': CROSS });
    await expectText(page, '#source', 'cross.csv');
    expect((await findColour(page, CROSSING)).y).toBeLessThan((await findColour(page, CURVE)).y);
    await choose(page, { 'cross.svg': '<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 9H10M2 0V10"/></svg>' });
    await expectText(page, '#source', 'cross.svg');
    expect((await findColour(page, CROSSING)).y).toBeGreaterThan((await findColour(page, CURVE)).y);

    await choose(page, { 'red.csv': CROSS, 'blue.csv': 'cx,cy,r\n2,4,1\n' });
    await expectText(page, '#legend', 'first input, 2 curvessecond input, 1 curve2 crossings');
  });

  test('a dropped file is read, its names stay text, and a bad one loses nothing', async () => {
    const page = await site.open();
    const drop = (name: string, text: string) =>
      page.evaluate(
        (file) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([file.text], file.name));
          document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
        },
        { name, text },
      );
    await drop(`${MARKUP}.csv`, RINGS);
    await expectText(page, '#source', `${MARKUP}.csv`);
    await page.press('#stage', 'n');
    await expectText(page, '#selection', `Curve ${MARKUP}: 0 intersections`);
    await drop('bad.csv', `cx,cy,r\n0,0,${MARKUP}\n`);
    await expectText(page, '#error', /bad\.csv, line 2.*<b>bold/);
    expect(await page.locator('img, b').count()).toBe(0);
    await expectText(page, '#summary', '2 curves, 0 intersections');

    await drop('centres.csv', 'x,y\n0,0\n1,0\n');
    await expectText(page, '#error', /centres\.csv.*radius/);
    await page.click('text=Reading options');
    await page.fill('#radius', '0.5');
    await page.press('#radius', 'Enter');
    await expectText(page, '#legend', '1 tangency');
    await expectText(page, '#error', '');
  });

  test('the count follows a drag, and the mouse pans and zooms', async () => {
    const page = await site.open();
    await choose(page, { 'rings.csv': RINGS });
    await expectText(page, '#source', 'rings.csv');
    const rings = await findColour(page, CURVE);
    const radius = (rings.bottom - rings.top) / 2;
    await page.mouse.move(rings.left, rings.y);
    await page.mouse.down();
    await page.mouse.move(rings.left + 2 * radius, rings.y, { steps: 4 });
    await expectText(page, '#summary', '2 curves, 2 intersections');
    await page.mouse.up();
    const moved = await findColour(page, CROSSING);
    expect(Math.abs(moved.x - (rings.left + 3.5 * radius))).toBeLessThan(4);

    await page.mouse.move(rings.left, rings.y);
    await page.mouse.down();
    await page.mouse.move(rings.left + 30, rings.y + 20);
    await page.mouse.up();
    const panned = await findColour(page, CROSSING);
    expect(Math.hypot(panned.x - moved.x - 30, panned.y - moved.y - 20)).toBeLessThan(1);
    await page.mouse.move(panned.x, panned.y);
    await page.mouse.wheel(0, -150);
    await expect.poll(async () => (await findColour(page, CROSSING)).top, PATIENCE).toBeLessThan(panned.top - 30);
    expect(Math.abs((await findColour(page, CROSSING)).x - panned.x)).toBeLessThan(2);
  });

  test('the keyboard alone pans, zooms and moves a curve', async () => {
    const page = await site.open();
    await page.keyboard.press('Tab');
    await choose(page, { 'cross.csv': CROSS });
    await expectText(page, '#source', 'cross.csv');
    const start = await findColour(page, CROSSING);
    await page.keyboard.press('ArrowLeft');
    expect((await findColour(page, CROSSING)).x).toBeCloseTo(start.x + 60, 0);
    await page.keyboard.press('-');
    expect((await findColour(page, CROSSING)).y).toBeGreaterThan(start.y + 30);
    await page.keyboard.press('0');
    expect(await findColour(page, CROSSING)).toEqual(start);
    await page.keyboard.press('p');
    await expectText(page, '#selection', 'Curve 1: 1 intersection');
    for (let step = 0; step < 9; step++) await page.keyboard.press('Shift+ArrowDown');
    await expectText(page, '#summary', '2 curves, 0 intersections');
  });

  test('it steps through the levels and cells of a cutting', async () => {
    const page = await site.open();
    await page.check('#cutting');
    await expectText(page, '#level-text', 'Level 1 of 5');
    expect((await findColour(page, LONG)).isFound).toBe(true);
    expect((await findColour(page, SHORT)).isFound).toBe(true);
    const chosen = await page.textContent('#cell-text');
    await page.press('#cell-on', 'Enter');
    await expect.poll(() => page.textContent('#cell-text'), PATIENCE).not.toBe(chosen);
    await page.press('#level-down', 'Enter');
    await expectText(page, '#legend', /cells at level 2/);
    const [, long, short] = (await page.locator('#legend li').allTextContents()).map(Number.parseFloat);
    expect(long + short).toBeLessThanOrEqual(20 / 4);
    await page.click('#level-up');
    await page.click('#level-up');
    await expectText(page, '#legend', '1 cell at level 00 long curves20 short curves');
    await page.selectOption('#family', 'rings');
    await expectText(page, '#legend', '1 cell at level 020 long curves0 short curves');
    await page.uncheck('#cutting');
    await expectText(page, '#legend', /crossings/);
  });

  test('a long count shows progress and can be cancelled', async () => {
    const page = await site.open();
    const rows = Array.from(
      { length: 120_000 },
      (_, row) => `${(row * 0.7548) % 1},${(row * 0.5698) % 1},${1 + row / 1e6}`,
    );
    await choose(page, { 'slow.csv': `cx,cy,r\n${rows.join('\n')}` });
    await expectText(page, '#summary', '120,000 curves, counting…');
    await page.waitForFunction(() => document.querySelector('progress').value > 0);
    await page.click('#cancel');
    await expectText(page, '#summary', '120,000 curves, not counted');
    await page.click('#recount');
    await expectText(page, '#summary', '120,000 curves, counting…');
    await choose(page, { 'cross.csv': CROSS });
    await expectText(page, '#summary', '2 curves, 1 intersection');

    await page.press('#size', 'End');
    await expectText(page, '#size-text', '1,000,000');
    await page.click('#cancel');
    await settle(page);
    await expectText(page, '#source', 'cross.csv');
  });

  test('on a narrow screen nothing sticks out, and two fingers zoom', async () => {
    const page = await site.open({ viewport: { width: 320, height: 640 }, hasTouch: true, deviceScaleFactor: 2 });
    await choose(page, { [`${'long'.repeat(40)}.csv`]: RINGS });
    await expectText(page, '#source', /^long/);
    const before = await findColour(page, CURVE);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const session = await page.context().newCDPSession(page);
    const fingers = (gap: number) => [-1, 1].map((side) => ({ x: before.x, y: before.y + side * gap }));
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(80) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(40) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    const after = await findColour(page, CURVE);
    expect((after.right - after.left) / (before.right - before.left)).toBeCloseTo(0.5, 1);
  });

  test('arcross/plot runs here too, and its SVG and PNG show the same picture', async () => {
    const { outputFiles } = await build({
      entryPoints: [pathOf('src/plot/index.ts')],
      alias: { '#workers': pathOf('src/parallel/workers-none.ts') },
      tsconfigRaw: {},
      bundle: true,
      write: false,
      globalName: 'plot',
      logLevel: 'error',
    });
    const page = await site.browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    const curves = Array.from({ length: 12 }, (_, at) => ({
      x1: at,
      y1: at % 3,
      x2: 7 - at,
      y2: 5,
      bulge: (at - 5) / 3,
    }));
    const shares = await page.evaluate(async (input) => {
      const pixelsOf = async (file, type: string) => {
        const image = Object.assign(new Image(), { src: URL.createObjectURL(new Blob([file], { type })) });
        await image.decode();
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        // Below the heading, whose fonts differ.
        return context.getImageData(0, 75, image.width, image.height - 75).data;
      };
      const found = [];
      for (const yDown of [false, true]) {
        const svg = await pixelsOf(await plot.plotSvg(input, { width: 600, yDown }), 'image/svg+xml');
        const png = await pixelsOf(await plot.plotPng(input, { width: 600, yDown }), 'image/png');
        const differing = svg.filter((byte, at) => Math.abs(byte - png[at]) > 80);
        found.push(differing.length / png.filter((byte) => byte < 175).length);
      }
      return found;
    }, curves);
    for (const share of shares) expect(share).toBeLessThan(0.02);
  });
});
