/** The static folder dist/web: the page, and the package's modules for a maker's product to import. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build, type Metafile } from "esbuild";
import { packageEntries } from "./entries.js";

const SOURCE = "src/platform/web";
const TARGET = "dist/web";

/** They are bundled together with the page, so that a product and the page share one copy of each class. */
const libraries = Object.entries(packageEntries).filter(([, path]) => !path.startsWith("platform/"));

function importMap(): string {
  const specifierOf = (name: string): string => (name === "index" ? "jupiter-gps" : `jupiter-gps/${name}`);
  const imports = Object.fromEntries(libraries.map(([name]) => [specifierOf(name), `./lib/${name}.js`]));
  return `<script type="importmap">${JSON.stringify({ imports })}</script>`;
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(`${folder}/${file}`, "utf8") : `By ${author}\n`;
  return `${name} ${version} (${license})\n\n${text}`;
}

/** Of this package, and of each that has been bundled in. */
function licences({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [".", ...new Set(folders)].map(noticeOf).join("\n\n");
}

export async function buildWeb(): Promise<void> {
  const { metafile } = await build({
    entryPoints: {
      main: `${SOURCE}/main.ts`,
      metronome: `${SOURCE}/metronome.ts`,
      ...Object.fromEntries(libraries.map(([name, path]) => [`lib/${name}`, `src/${path}.ts`])),
    },
    outdir: TARGET,
    chunkNames: "lib/part-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    charset: "utf8",
    minify: true,
    metafile: true,
  });
  cpSync(`${SOURCE}/static`, TARGET, { recursive: true });
  const page = readFileSync(`${SOURCE}/static/index.html`, "utf8");
  writeFileSync(`${TARGET}/index.html`, page.replace("<!-- import map -->", importMap()));
  writeFileSync(`${TARGET}/licences.txt`, licences(metafile));
}
