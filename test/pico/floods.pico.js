import { describe } from "vitest";
import { testFloods } from "../foul/floods.js";
import { hasCaptures } from "../support/environment.js";
import { Pico } from "./board.js";
import { optionalImage } from "./image.js";

/** In milliseconds: as short as a finger's press can be. */
const TAP = 60;

const image = optionalImage("PICO_FULL_IMAGE");

describe.skipIf(!image || !hasCaptures())("floods", () => testFloods((lines) => new Pico({ image, ...lines }), TAP));
