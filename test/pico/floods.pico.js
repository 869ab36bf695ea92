import { describe, expect, test } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { testFloods } from "../foul/floods.js";
import { Talker, wpl } from "../foul/lines.js";
import { hasCaptures } from "../support/environment.js";
import { Pico } from "./board.js";
import { stockImage } from "./image.js";
import { comesToShow, storedHandheld, wait } from "./use.js";

/** In milliseconds: as short as a finger's press can be. */
const TAP = 60;

const image = stockImage();

describe.skipIf(!hasCaptures())("floods", () => testFloods((lines) => new Pico({ image, ...lines }), TAP));

test("an upload with no pause loses no waypoint", async () => {
  const upload = Buffer.from(Array.from({ length: 100 }, (_, i) => wpl(i, i / 2)).join(""));
  const board = new Pico({ image, receiver: new Simulator(), dataPort: new Talker(4800, [[], [], [], upload]) });
  await wait(board, 13);
  expect([storedHandheld(board).waypoints.count, await comesToShow(board, 3, "3D")]).toEqual([100, true]);
});
