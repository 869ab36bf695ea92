import { NAMES } from "../../core/navigation/generated/datums.js";
import { label } from "../display/text.js";

export const DATUM_NAMES = label(NAMES);
