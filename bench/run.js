// `npm run bench` runs every part, and `npm run bench -- library` one of them.
import { benchCommand, benchScale } from "./command.js";
import { benchLibrary } from "./library.js";

const PARTS = { library: benchLibrary, command: benchCommand, scale: benchScale };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((name) => name in PARTS)) throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
for (const name of chosen) await PARTS[name]();
