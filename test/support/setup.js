// The runner gives up on a worker that it has not heard from for a minute, as in a long file of synchronous tests.
import { afterEach } from "vitest";
import { breathe } from "./effort.js";

afterEach(breathe);
