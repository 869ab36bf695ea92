/** What `jupiter monitor` shows, as lines of text. */
import { SILENT, TSIP_V1, type Sky } from "../core/index.js";
import { DEGREES } from "../core/navigation/units.js";
import type { Connection } from "../platform/node/connection.js";
import { describeFix, describeLine, makeOf, shown, STATES, troubleOf } from "../formats/words.js";
import { satellitesIn } from "./setting-text.js";

const RADIUS = 7;

/** North is up, the horizon is the rim, and a character is half as wide as it is high. */
function skyPlot(sky: Sky): string[] {
  const cells = Array.from({ length: 2 * RADIUS + 1 }, () => Array<string>(4 * RADIUS + 3).fill(" "));
  function put(azimuth: number, elevation: number, text: string): void {
    const reach = RADIUS * (1 - Math.max(0, elevation) / 90);
    const row = cells[Math.round(RADIUS - reach * Math.cos(azimuth / DEGREES))];
    row?.splice(Math.round(2 * (RADIUS + reach * Math.sin(azimuth / DEGREES))), text.length, ...text);
  }
  for (let azimuth = 0; azimuth < 360; azimuth += 10) put(azimuth, 0, azimuth % 90 ? "·" : "NESW"[azimuth / 90]);
  put(0, 90, "+");
  for (let i = 0; i < sky.count; i++) put(sky.azimuth[i], sky.elevation[i], `${sky.prn[i]}`);
  return cells.map((row) => row.join(""));
}

function bars(sky: Sky): string[] {
  const order = Array.from({ length: sky.count }, (_, i) => i).sort(
    (a, b) => sky.used[b] - sky.used[a] || sky.prn[a] - sky.prn[b],
  );
  const bar = (i: number): string =>
    (sky.used[i] ? "█" : "░").repeat(Math.min(20, Math.max(0, (sky.signal[i] - 15) / 2) || 0)).padEnd(20);
  const rows = order.map(
    (i) =>
      `${`${sky.prn[i]}`.padStart(3)} ${shown(sky.elevation[i], 0).padStart(3)} ${shown(sky.azimuth[i], 0).padStart(3)} ${bar(i)} ${shown(sky.signal[i], 0)}`,
  );
  return ["PRN  el  az dB-Hz (█ used, ░ not)", ...rows];
}

export function monitorScreen({ receiver, corrections }: Connection): string[] {
  const {
    sky,
    counters,
    decoder: { counters: frames },
  } = receiver;
  const state = STATES[receiver.state];
  const doing =
    state === "searching"
      ? `searching ${describeLine(receiver)}: ${receiver.trouble === SILENT ? "silent" : "garbled"}`
      : `${makeOf(receiver)}, ${describeLine(receiver)}: ${state}`;
  const explains = state === "searching" ? receiver.trouble === TSIP_V1 : receiver.trouble > 0;
  const signals = bars(sky);
  const dgps = `corrections: ${corrections.forwarded} sent, ${corrections.dropped} dropped, ${satellitesIn(corrections.usable).length} usable, ${shown(corrections.age, 0)} s old`;
  return [
    doing,
    ...describeFix(receiver.fix),
    explains ? troubleOf(receiver) : "",
    ...skyPlot(sky).map((row, i) => `${row}  ${signals[i] ?? ""}`.trimEnd()),
    "",
    `${frames.frames} frames, ${frames.checksumFailures} bad sums, ${frames.malformed} malformed, ${frames.skippedBytes} bytes skipped`,
    `${counters.losses} link losses, ${counters.restarts} restarts, ${receiver.health.errors} firmware errors`,
    ...(corrections.age < Infinity ? [dgps] : []),
  ];
}
