// Starts the playground as a user would, and opens it in the system's Chromium.
import { deepEqual } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const SERVE = fileURLToPath(new URL('../serve.mjs', import.meta.url));

function chromiumPath() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its executable.');
  return found;
}

export async function start() {
  const executablePath = chromiumPath();
  const server = spawn(process.execPath, [SERVE], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.once('exit', () => server.kill());
  try {
    const url = await new Promise((resolve, reject) => {
      server.stdout.once('data', (line) => resolve(/http:\S+/.exec(line)[0]));
      server.once('exit', () => reject(new Error('The server did not start.')));
    });
    const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    return {
      url,
      visit: (work, options) => visit(browser, url, work, options),
      stop: () => browser.close().finally(() => server.kill()),
    };
  } catch (error) {
    server.kill();
    throw error;
  }
}

/** Does something on a fresh page, and fails on any violation of the policy, console error or request to elsewhere. */
async function visit(browser, url, work, options) {
  const context = await browser.newContext({ viewport: { width: 1200, height: 900 }, ...options });
  try {
    const page = await context.newPage();
    const faults = [];
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    context.on('request', (request) => request.url().startsWith(url) || faults.push(`request for ${request.url()}`));
    // A violation that the code catches is still one, and a worker has its own. Its script is served as it is, after this line.
    const report = `addEventListener('securitypolicyviolation', (event) => console.error('violation of ' + event.violatedDirective));`;
    await page.addInitScript(report);
    await context.route(`${url}worker.js`, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: report + (await response.text()) });
    });
    await page.goto(url);
    await settled(page);
    await work(page);
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
    deepEqual(faults, []);
  } finally {
    await context.close();
  }
}

export function settled(page) {
  return page.locator('main[aria-busy="false"]').waitFor();
}

export async function paste(page, pane, text) {
  await page.locator(`#${pane} textarea`).evaluate((area, value) => {
    area.value = value;
    area.dispatchEvent(new Event('input'));
  }, text);
  await settled(page);
}
