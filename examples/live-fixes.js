// A made-up Jupiter walks north from Greenwich, and the decoder follows it. Usage: live-fixes.js [SECONDS]
import { setTimeout as sleep } from "node:timers/promises";
import { Decoder, jupiter, NO_FIX } from "jupiter-gps";
import { encodeMessage } from "jupiter-gps/node";

const seconds = Number(process.argv[2] ?? 15);
const radians = (degrees) => (degrees * Math.PI) / 180;

/** What the receiver sends `elapsed` seconds after noon on 2026-01-04, the first day of GPS week 2400. */
const frame = (elapsed) =>
  encodeMessage("jupiter", "geodeticPosition", {
    invalid: elapsed === 0 ? 4 : 0,
    satellitesUsed: Math.min(elapsed * 4, 8),
    week: 2400,
    secondOfWeek: 43218 + elapsed,
    year: 2026,
    month: 1,
    day: 4,
    hour: 12 + Math.floor(elapsed / 3600),
    minute: Math.floor(elapsed / 60) % 60,
    second: elapsed % 60,
    latitude: radians(51.4778) + (elapsed * 1.4) / 6374600,
    longitude: radians(-0.0015),
    height: 92,
    geoidSeparation: 46,
    speed: 1.4,
  });

const decoder = new Decoder({
  protocols: [jupiter],
  onFix(fix) {
    const place = `${fix.mode}D  ${fix.latitude.toFixed(6)} ${fix.longitude.toFixed(6)}  ${fix.altitude} m  ${fix.speed} m/s`;
    console.log(new Date(fix.time).toISOString(), fix.mode === NO_FIX ? "no fix" : place);
  },
});

console.error(`${seconds} s of a built-in Jupiter stream. For a real receiver: npx jupiter decode --port PATH`);
for (let elapsed = 0; elapsed < seconds; elapsed++) {
  if (elapsed > 0) await sleep(1000);
  decoder.push(frame(elapsed));
}
