// Reads our manifests as mcconfig does. Of the SDK's own it only notes the names.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const isObject = (value) => typeof value === "object" && value !== null;

/** Arrays too are merged item by item. */
export function merge(target, source = {}) {
  for (const [name, value] of Object.entries(source))
    target[name] = isObject(value) && isObject(target[name]) ? merge(target[name], value) : value;
  return target;
}

/** Only one entry of `platforms` counts: the board's, or else its family's, or else "...". */
export function readManifest(platform, path = "manifest.json") {
  const all = { modules: {}, preload: [], config: {}, build: {}, defines: {}, creation: {}, fromSdk: [], said: [] };
  const seen = new Set();
  function read(file) {
    if (seen.has(file)) return;
    seen.add(file);
    const { platforms = {}, ...common } = JSON.parse(readFileSync(file, "utf8"));
    const parts = [common, platforms[platform] ?? platforms[platform.split("/")[0]] ?? platforms["..."] ?? {}];
    for (const included of parts.flatMap((part) => part.include ?? [])) {
      if (included.startsWith("$")) all.fromSdk.push(included);
      else read(resolve(dirname(file), included));
    }
    for (const { modules = {}, preload = [], config, build, defines, creation, error, warning } of parts) {
      if (error) all.said.push({ error });
      if (warning) all.said.push({ warning });
      for (const [name, stem] of Object.entries(modules)) all.modules[name] = `${resolve(dirname(file), stem)}.js`;
      all.preload.push(...preload);
      merge(all, { config: config ?? {}, build: build ?? {}, defines: defines ?? {}, creation: creation ?? {} });
    }
  }
  read(resolve(path));
  return all;
}
