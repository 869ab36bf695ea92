import { once } from "node:events";
import { copyFileSync, cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { describe, onTestFinished, test } from "vitest";
import { hasTool, scratchFolder } from "../support/environment.js";
import { press, screenOf, textOf, useBrowser } from "./browser.js";

const EXAMPLE = readFileSync("examples/product.js", "utf8");
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Any web server, which knows nothing of the page. */
async function host(folder) {
  const server = createServer(({ url }, response) => {
    const path = folder + url.replace(/\/$/, "/index.html");
    if (existsSync(path)) response.writeHead(200, { "Content-Type": TYPES[extname(path)] }).end(readFileSync(path));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

describe.skipIf(!hasTool("chromium"))("a maker's product", { timeout: 180_000 }, () => {
  const open = useBrowser();

  test("is loaded again at each change, and its mistakes are told", async () => {
    const file = `${scratchFolder()}/product.js`;
    writeFileSync(file, EXAMPLE);
    const page = await open({ args: ["--product", file] });
    await screenOf(page).toMatch(/^Lane.*No destination/s);
    await page.getByLabel("Charging").check();
    await screenOf(page).toMatch(/^Lane.*\+/);

    writeFileSync(file, "export const pages = (;");
    await textOf(page, "notices").toContain("could not be loaded: Unexpected token");
    await screenOf(page).toMatch(/^Satellites/);
    writeFileSync(file, 'import "./other.js";');
    await textOf(page, "notices").toContain("It may import only jupiter-gps");
    writeFileSync(file, "export const other = 1;");
    await textOf(page, "notices").toContain("must export a function called productOptions");
    writeFileSync(file, EXAMPLE.replace("draw(screen) {", 'draw(screen) { throw new Error("<b>oops");'));
    await textOf(page, "notices").toContain("The handheld has stopped: <b>oops");
    writeFileSync(file, EXAMPLE.replace('label("Lane")', 'label("Fairway")'));
    await screenOf(page).toMatch(/^Fairway/);
    await textOf(page, "notices").toBe("");
  });

  test("runs from a copy of the static folder, in any folder of any server", async () => {
    const site = scratchFolder();
    cpSync("dist/web", `${site}/shop/demo`, { recursive: true });
    copyFileSync("examples/speed-page.js", `${site}/shop/demo/product.js`);
    const page = await open({ address: `${await host(site)}shop/demo/` });
    await press(page, "page");
    await screenOf(page).toMatch(/^Speed.*\n3\d\.\d\nkm\/h/);
  });
});
