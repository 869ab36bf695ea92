/** The built page in Debian's Chromium, served by the built command. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { webServer } from "../support/environment.js";

/** In milliseconds. It is generous, for a machine that is busy with other tests. */
const PATIENCE = 40_000;

/** Call it in a `describe`. It gives a function that opens the page in a new profile. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());

  return async ({ args = [], address, script, profile } = {}) => {
    const home = address ?? (await webServer(args));
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...profile });
    const trouble = [];
    context.setDefaultTimeout(PATIENCE);
    context.on("weberror", (error) => trouble.push(error.error().message));
    context.on("request", (request) => request.url().startsWith(home) || trouble.push(`asked for ${request.url()}`));
    onTestFinished(async () => {
      await context.close();
      expect(trouble).toEqual([]);
    });
    if (script) await context.addInitScript(script);
    const page = await context.newPage();
    await visit(page, home);
    return page;
  };
}

/** The browser calls a page loaded while its script still waits for the product. */
export async function visit(page, address) {
  await page.goto(address);
  await page.locator("#bench").waitFor();
}

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE, interval: 100 });
export const textOf = (page, id) => eventually(() => page.locator(`#${id}`).textContent());
export const screenOf = (page) => textOf(page, "screen-text");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const choose = (page, name, label) => page.getByRole("combobox", { name }).selectOption({ label });

export async function press(page, ...keys) {
  for (const key of keys) await button(page.locator("#keys"), key).click();
}

export async function reachFix(page) {
  await screenOf(page).toMatch(/^.* 3D/);
}

export async function chooseFile(page, name, file, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, name).click()]);
  await chooser.setFiles({ name: file, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** The file that a button saves. */
export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}
