/** Drives the built playground in Chromium. With `SCREENSHOTS=folder` it also saves pictures of the page there. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { serve, type RunningServer } from '../../tools/server.js';

const SPECIALIZED = `#![feature(specialization)]
use std::fmt::Debug;

trait Show {
    fn show(&self) -> String;
}

impl<T: Debug> Show for T {
    default fn show(&self) -> String {
        format!("{self:?}")
    }
}

impl<T: Debug> Show for Vec<T> {
    default fn show(&self) -> String {
        format!("{} items", self.len())
    }
}

impl Show for Vec<u8> {
    fn show(&self) -> String {
        format!("bytes {self:02x?}")
    }
}

fn main() {
    println!("{}", 2.5.show());
    println!("{}", vec![202u8, 254].show());
    println!("{}", vec!["a", "b"].show());
}
`;

let site: RunningServer;
let browser: Browser;

beforeAll(async () => {
  site = await serve(path.join(__dirname, '../../dist'), 0);
  browser = await chromium.launch({ executablePath: findChromium() });
});

afterAll(async () => {
  await browser?.close();
  site?.server.close();
});

test('the first runs take under 2 MB', () =>
  withPage(async (page) => {
    const before = site.bytesSent();
    await page.goto(site.url);
    await page.getByRole('button', { name: 'Run' }).click();
    await waitForText(page, '#status', 'Finished');
    const downloaded = site.bytesSent() - before;
    await type(page, 'fn main() { println!("{:?}", (1..20u64).map(|n| n.leading_zeros()).last()); }');
    await page.keyboard.press('Control+Enter');
    await waitForText(page, '#output', 'Some(59)');
    console.log(`downloaded ${downloaded} bytes, and ${site.bytesSent() - before} after a second program`);
    expect(site.bytesSent() - before).toBeLessThan(2_000_000);
  }));

test('downloads whole libraries where it cannot get pieces of them', () =>
  withPage(async (page) => {
    await page.context().route('**/*.wlib', (route) => route.fulfill({ status: 404 }));
    await page.goto(site.url);
    await type(page, 'fn main() { println!("{}", 6u128.reverse_bits().count_ones()); }');
    await page.keyboard.press('Control+Enter');
    await waitForText(page, '#status', 'Finished');
    expect(await page.textContent('#output')).toBe('2\n');
  }));

test('runs what is typed, as text, and keeps it across a reload', () =>
  withPage(async (page) => {
    await page.goto(site.url);
    await type(page, 'fn main() { println!("<b>{:?}</b>", std::collections::LinkedList::from([6i128 * 7])); }');
    await page.keyboard.press('Control+Enter');
    await waitForText(page, '#status', 'Finished');
    expect(await page.textContent('#output')).toBe('<b>[42]</b>\n');
    await page.reload();
    await waitForText(page, '.cm-content', 'LinkedList');
  }));

test('stops an endless loop, and survives endless output', () =>
  withPage(async (page) => {
    await page.goto(site.url);
    for (const [body, sign] of [
      ['println!("started"); loop {}', 'started'],
      ['loop { println!("y"); }', 'not shown'],
    ]) {
      await type(page, `fn main() { ${body} }`);
      await page.keyboard.press('Control+Enter');
      await waitForText(page, '#output', sign);
      await page.getByRole('button', { name: 'Stop' }).click();
      await waitForText(page, '#status', 'Stopped');
    }
  }));

test('shows an error in the editor and in the output', () =>
  withPage(async (page) => {
    await page.goto(site.url);
    await type(page, 'fn main() {\n    let _n: u8 = "one";\n}\n');
    await waitForText(page, '.cm-lintRange-error', '"one"');
    await page.keyboard.press('Control+Enter');
    await waitForText(page, '#output', 'error[E0308]');
    await saveScreenshot(page, 'error');
  }));

for (const [name, options] of Object.entries<BrowserContextOptions>({
  light: { viewport: { width: 1280, height: 760 } },
  dark: { viewport: { width: 1280, height: 760 }, colorScheme: 'dark' },
  narrow: { viewport: { width: 390, height: 800 } },
})) {
  test(`explains a call, and marks the winner in source and graph (${name})`, () =>
    withPage(async (page) => {
      await page.goto(site.url);
      await type(page, SPECIALIZED);
      await page.getByRole('tab', { name: 'Graph' }).click();
      await page.locator('.cm-content').focus();
      for (const key of ['Control+End', 'ArrowUp', 'ArrowUp', 'End', ...Array(7).fill('ArrowLeft')])
        await page.keyboard.press(key);
      await waitForText(page, '#explanation', 'Vec<&str>');
      await waitForText(page, '.cm-winner', 'Show for Vec<T>');
      await waitForText(page, '#graph .winner', 'Show for Vec<T>');
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(options.viewport?.width);
      await saveScreenshot(page, name);
    }, options));
}

test("the arrow keys go through each stage's artifact", () =>
  withPage(async (page) => {
    await page.goto(site.url);
    await type(page, SPECIALIZED);
    await page.getByRole('tab', { name: 'Graph' }).click();
    for (const expected of ['println!', 'fn main', '// parent:', 'runs for']) {
      await page.keyboard.press('ArrowRight');
      await waitForText(page, '#artifact', expected);
    }
  }));

test('a shared link reopens the program, and waits to be run', () =>
  withPage(async (page) => {
    await page.goto(site.url);
    await type(page, 'fn main() { println!("{}", 111 * 3); }');
    await page.getByRole('button', { name: 'Share' }).click();
    await page.waitForURL(/#.*code=/);
    await withPage(async (reader) => {
      await reader.goto(page.url());
      await waitForText(reader, '.cm-content', '111 * 3');
      await reader.getByRole('tab', { name: 'AST' }).click();
      await waitForText(reader, '#artifact', '111 * 3');
      expect(await reader.textContent('#output')).toContain('only when you press Run');
      await reader.keyboard.press('Control+Enter');
      await waitForText(reader, '#output', '333');
    });
  }));

/** Gives `use` a page with nothing cached or stored. It must raise no error, and ask no other host for anything. */
async function withPage(use: (page: Page) => Promise<void>, options: BrowserContextOptions = {}): Promise<void> {
  const context = await browser.newContext(options);
  const faults: string[] = [];
  context.setDefaultTimeout(60_000);
  context.on('weberror', (error) => faults.push(String(error.error())));
  context.on('request', (request) => request.url().startsWith(site.url) || faults.push(`asked for ${request.url()}`));
  try {
    await use(await context.newPage());
    expect(faults).toEqual([]);
  } finally {
    await context.close();
  }
}

async function type(page: Page, source: string): Promise<void> {
  await page.locator('.cm-content').focus();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(source);
}

function waitForText(page: Page, selector: string, text: string): Promise<void> {
  return page.locator(selector, { hasText: text }).first().waitFor();
}

async function saveScreenshot(page: Page, name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: path.join(folder, `${name}.png`), fullPage: true });
}

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const places = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? places.find(existsSync);
  if (!found) throw new Error('install Chromium, or name it in CHROMIUM');
  return found;
}
