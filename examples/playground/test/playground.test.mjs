import { deepEqual, doesNotMatch, equal, match, ok, rejects } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { paste, SERVE, settled, start } from './browser.mjs';

const [schema, sample] = ['schema.xsd', 'document.xml'].map((name) =>
  readFileSync(new URL(`../sample/${name}`, import.meta.url), 'utf8'),
);
const valid = sample.replace('>0<', '>1<').replace('shady', 'shade');
const { url, visit, stop } = await start();
after(stop);

const inPage = (name, work, options) => test(name, () => visit(work, options));
const textOf = (page, selector) => page.locator(selector).textContent();
const marked = async (page, pane) => (await page.locator(`#${pane} mark`).allTextContents()).join('');
const selected = (page) =>
  page.evaluate(() => {
    const { value, selectionStart, selectionEnd } = document.activeElement;
    return value.slice(selectionStart, selectionEnd);
  });
/** Whether the last mark is on the screen, with nothing but its editor over it. */
const showsLastMark = (page) =>
  page
    .locator('mark')
    .last()
    .evaluate((mark) => {
      const { x, y } = mark.getBoundingClientRect();
      return document.elementFromPoint(x + 2, y + 5) === document.activeElement;
    });

test('the page and its worker are served on loopback under a strict policy', async () => {
  match(url, /^http:\/\/127\.0\.0\.1:/);
  for (const path of ['', 'worker.js']) {
    const policy = (await fetch(url + path)).headers.get('content-security-policy');
    match(policy, /default-src 'none'/);
    doesNotMatch(policy, /unsafe/);
  }
  equal((await fetch(`${url}serve.mjs`)).status, 404);
});

test('a port that is taken or is no number gets a plain message', () => {
  for (const [PORT, message] of [
    [new URL(url).port, /is in use/],
    ['x', /must be a number/],
  ]) {
    const { status, stderr } = spawnSync(process.execPath, [SERVE], {
      env: { ...process.env, PORT },
      encoding: 'utf8',
    });
    equal(status, 1);
    match(stderr, message);
  }
});

test('a violation in the page or in the worker fails a visit', async () => {
  await rejects(
    visit((page) => page.evaluate(() => document.body.setAttribute('style', 'color: red'))),
    /violation of style-src/,
  );
  await rejects(
    visit((page) => page.workers()[0].evaluate(() => fetch('icon.svg').catch(() => {}))),
    /violation of connect-src/,
  );
});

inPage('the sample shows its TypeScript, its JSON and its issues', async (page) => {
  match(await textOf(page, '#typescript pre'), /export class Packet/);
  match(await textOf(page, '#json pre'), /"price": 2\.50,\s+"lot": "0042"/);
  equal(await marked(page, 'document'), '<count>0</count><light>shady</light>');
  deepEqual(await page.locator('#issues .place').allTextContents(), ['document 6:5', 'document 11:5']);
  await page.getByLabel('Generated file').selectOption('index.ts');
  await paste(page, 'document', valid);
  match(await textOf(page, '#typescript pre'), /export \* from/);
  // SCREENSHOT=docs/playground.png renews the picture in the README.
  if (!process.env.SCREENSHOT) return;
  await page.reload();
  await settled(page);
  await page.screenshot({ path: process.env.SCREENSHOT });
});

inPage('a click goes to an issue, typing mends it, and undo brings it back', async (page) => {
  await page.locator('#issues button').first().click();
  equal(await selected(page), '<count>0</count>');
  await page.keyboard.type('<count>12</count>');
  await settled(page);
  equal(await marked(page, 'document'), '<light>shady</light>');
  match(await textOf(page, '#json pre'), /"count": 12/);
  await page.keyboard.press('ControlOrMeta+z');
  await settled(page);
  equal(await page.getByRole('textbox', { name: 'Document' }).getAttribute('aria-invalid'), 'true');
  doesNotMatch(await textOf(page, '#json pre'), /"count": 12/);
});

inPage('the editor scrolls with the caret', async (page) => {
  const area = page.getByRole('textbox', { name: 'Schema' });
  await area.press('ControlOrMeta+End');
  await page.keyboard.type('\n\n\n\n<');
  await settled(page);
  equal(await area.evaluate(({ scrollTop }) => scrollTop), 0);
  ok(await showsLastMark(page));
});

inPage('a worker that is stuck gives way to one for newer texts', async (page) => {
  await page.workers()[0].evaluate(() => {
    globalThis.postMessage = () => {};
  });
  await page.getByRole('textbox', { name: 'Document' }).fill('<seedOrder/>');
  await page.waitForTimeout(500);
  await paste(page, 'document', valid);
  match(await page.getByRole('status').textContent(), /is valid/);
});

inPage('the keyboard reaches everything', async (page) => {
  const stops = [];
  for (let count = 0; count < 8; count++) {
    await page.keyboard.press('Tab');
    stops.push(
      await page.evaluate(() => `${document.activeElement.closest('.pane').id} ${document.activeElement.localName}`),
    );
  }
  equal(
    stops.join(),
    'schema textarea,typescript select,typescript button,typescript section,document textarea,json button,json section,issues button',
  );
  for (const [key, expected] of [
    ['Enter', /count/],
    ['F8', /light/],
    ['F8', /count/],
    ['Shift+F8', /light/],
  ]) {
    await page.keyboard.press(key);
    match(await selected(page), expected);
  }
});

inPage('a fault of the schema is marked, and mending it brings the results back', async (page) => {
  await paste(page, 'schema', schema.replace('"xs:int"', '"xs:itn"'));
  match(await marked(page, 'schema'), /xs:itn/);
  deepEqual(await page.locator('.badge').allTextContents(), ['has issues', 'not checked']);
  deepEqual(await page.locator('pre').allTextContents(), ['', '']);
  await page.locator('#issues button').first().click();
  ok(await showsLastMark(page));
  await paste(page, 'schema', schema);
  await paste(page, 'document', valid);
  equal(await page.locator('mark').count(), 0);
  match(await page.getByRole('status').textContent(), /is valid/);
});

inPage('each kind of fault has its mark', async (page) => {
  for (const [text, expected] of [
    [valid.replace('03-14', '13-14'), 'placed="2026-13-14"'],
    [valid.replace('</variety>', '</kind>'), '</kind>'],
    [valid.replace('Runner', '😀 &'), '&'],
    [valid.replace('</seedOrder>', ''), '>'],
    [valid.replace('>3<', '>x<').replaceAll('\n', '\r\n'), '<count>x</count>'],
    ['\ufeff<other/>', '<other/>'],
  ]) {
    await paste(page, 'document', text);
    equal(await marked(page, 'document'), expected);
  }
});

inPage('empty texts ask for input, a DTD binds, and an import is not fetched', async (page) => {
  await paste(page, 'document', '');
  match(await textOf(page, '#json .note'), /Paste a document/);
  await paste(page, 'schema', '');
  equal(await page.locator('#issues li').count(), 0);
  await paste(page, 'schema', '<!ELEMENT list (item*)><!ELEMENT item (#PCDATA)>');
  await paste(page, 'document', '<list><item>a</item></list>');
  deepEqual(JSON.parse(await textOf(page, '#json pre')), { item: ['a'] });
  await paste(page, 'schema', schema.replace('\n', '<xs:include schemaLocation="other.xsd"/>'));
  match(await marked(page, 'schema'), /other\.xsd/);
  match(await textOf(page, '#issues ol'), /takes a schema in one file/);
});

inPage('text is never taken for HTML', async (page) => {
  const html = '<b id="own">bold</b>';
  await paste(page, 'schema', schema.replace('Where', `<![CDATA[${html}]]>`));
  await paste(page, 'document', valid.replace(/Runner bean|sun/g, `<![CDATA[${html}]]>`));
  for (const selector of ['#typescript pre', '#json pre', '#issues ol', '#document .lines'])
    match(await textOf(page, selector), /<b id=/);
  equal(await page.locator('b').count(), 0);
});

inPage(
  'Copy takes the JSON',
  async (page) => {
    await page.locator('#json button').click();
    await page.getByText('Copied').waitFor();
    equal(await page.evaluate(() => navigator.clipboard.readText()), await textOf(page, '#json pre'));
  },
  { permissions: ['clipboard-read', 'clipboard-write'] },
);

inPage('a long document is marked at its end, and a flood of issues is cut short', async (page) => {
  const [packet] = /<packet.*?<\/packet>\n/s.exec(valid);
  const long = valid.replace(packet, packet.repeat(1500));
  await paste(page, 'document', long.replace('>3<', '>0<'));
  await page.locator('#issues button').click();
  ok(await showsLastMark(page));
  await paste(page, 'document', long.replaceAll('>1<', '>0<'));
  match(await page.locator('#issues li').last().textContent(), /over the limit/);
});

inPage(
  'in a narrow dark window, wrapped text stays over its copy',
  async (page) => {
    await paste(page, 'document', sample.replace('Runner bean', `${'long\twords – 豆 '.repeat(30)}${'x'.repeat(200)}`));
    for (const pane of ['schema', 'document']) {
      const [own, copy] = await page.locator(`#${pane} textarea`).evaluate((area) => {
        area.style.height = '0';
        const heights = [area.scrollHeight, area.previousElementSibling.offsetHeight];
        area.style.height = '';
        return heights;
      });
      equal(own, copy);
    }
    ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await page.locator('#issues button').last().click();
    ok(await showsLastMark(page));
  },
  { viewport: { width: 360, height: 700 }, colorScheme: 'dark' },
);

for (const colorScheme of ['light', 'dark'])
  inPage(
    `all colours of text have a contrast of 4.5 in ${colorScheme}`,
    async (page) => {
      const [background, ...colours] = await page.evaluate(() => [
        getComputedStyle(document.querySelector('.pane header')).backgroundColor,
        ...new Set(Array.from(document.querySelectorAll('span, p, pre, h2'), (node) => getComputedStyle(node).color)),
      ]);
      const luminance = (colour) =>
        colour
          .match(/\d+/g)
          .slice(0, 3)
          .reduce((sum, part, at) => sum + [0.2126, 0.7152, 0.0722][at] * ((part / 255 + 0.055) / 1.055) ** 2.4, 0.05);
      equal(luminance(background) < 0.5, colorScheme === 'dark');
      for (const colour of colours) {
        const ratio = luminance(colour) / luminance(background);
        ok(Math.max(ratio, 1 / ratio) >= 4.5, colour);
      }
    },
    { colorScheme },
  );
