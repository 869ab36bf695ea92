import { fromGpx, type Gpx } from "../formats/gpx-reader.js";
import { nameOf, readText } from "./files.js";

export const readGpx = async (path: string): Promise<Gpx> => fromGpx(await readText(path), nameOf(path));
