import { readLog } from "../../platform/node/logs/index.js";
import { replayOf, type Replay } from "../../simulator/replay.js";
import { nameOf, readWhole } from "../files.js";

export const replay = async (path: string): Promise<Replay> => replayOf(await readWhole(path, readLog), nameOf(path));
