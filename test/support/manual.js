// The manual's pages, and the examples in them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

export const PAGES = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

export const matches = (page, pattern) => [...readFileSync(page, "utf8").matchAll(pattern)].map(([, found]) => found);

/** Saves the files that the reader of getting-started.md is told to save, and gives their names. */
export function saveStarterFiles(folder) {
  const blocks = [...readFileSync("docs/getting-started.md", "utf8").matchAll(/```\w+ file=(\S+)\n(.*?)```/gs)];
  for (const [, name, text] of blocks) writeFileSync(`${folder}/${name}`, text);
  return blocks.map(([, name]) => name);
}
