/**
 * Settles which pins are used. mcconfig merges a maker's `config.gps` into ours and leaves no trace of who gave what,
 * so a manifest that guesses at pins repeats them in `config.gps.defaults`. A pin that still has that value is ours,
 * and the board may object to it. A maker's own is never questioned.
 */
import board from "jupiter-gps/board";
import config from "mc/config";

interface Matrix {
  rows: readonly number[];
  columns: readonly number[];
  keys: readonly string[];
}

interface Pins {
  receive?: number;
  transmit?: number;
  pulse?: number;
  buzzer?: number;
  matrix?: Matrix;
  keys?: object;
  buttons?: object;
}

type PinOptions = Pins & { defaults?: Pins };
type Checked = "receive" | "transmit" | "pulse" | "buzzer" | "matrix";

const PORT_PINS: readonly Checked[] = Object.freeze(["receive", "transmit", "pulse"]);
const HANDHELD_PINS: readonly Checked[] = Object.freeze(["receive", "transmit", "matrix", "buzzer", "pulse"]);

/** What else will do in place of an option's pins. */
const OTHERWISE: Partial<Record<Checked, string>> = Object.freeze({
  pulse: " (or false)",
  buzzer: " (or false)",
  matrix: " (or keys, buttons or false)",
});

/** `given` over `config.gps`. What is given in code is the maker's own, unless it is a copy of `config.gps`. */
export function withConfig<Options extends object>(given: Options): Options {
  const stillOurs = Object.entries(config.gps?.defaults || {}).filter(([name]) => !(name in given));
  return { ...config.gps, defaults: Object.fromEntries(stillOurs), ...given };
}

/** A manifest cannot take an option away, so there false and null stand for none. */
function orNone<Value>(value: Value | false | null): Value | undefined {
  return value === false || value === null ? undefined : value;
}

/** A maker's keys or buttons take the place of our matrix. */
function settleMatrix({ matrix, keys, buttons, defaults }: PinOptions): Matrix | undefined {
  const ours = defaults?.matrix;
  if (!matrix || !ours) return orNone(matrix);
  const isOurs = (["rows", "columns", "keys"] as const).every((part) => `${matrix[part]}` === `${ours[part]}`);
  if (isOurs) return keys || buttons ? undefined : matrix;
  // mcconfig merges arrays item by item, so a narrower matrix ends in columns of ours, which have no keys.
  const width = Math.max(...matrix.keys.map((row) => row.split(" ").length));
  return { ...matrix, columns: matrix.columns.slice(0, width) };
}

/** The pins of an option that are as our manifest gave them. */
function defaultPinsOf(name: Checked, options: PinOptions): number[] {
  const used = options[name];
  const ours = options.defaults?.[name];
  if (typeof used === "number") return used === ours ? [used] : [];
  if (!used || typeof ours !== "object") return [];
  const rows = used.rows.filter((pin, index) => pin === ours.rows[index]);
  const columns = used.columns.filter((pin, index) => pin === ours.columns[index]);
  return rows.concat(columns);
}

function checkDefaults(options: PinOptions, names: readonly Checked[]): void {
  const objections: string[] = [];
  const wanted: string[] = [];
  for (const name of names) {
    const before = objections.length;
    for (const pin of defaultPinsOf(name, options)) {
      const objection = board.objectionTo?.(pin);
      if (objection) objections.push(`GPIO ${pin} ${objection}`);
    }
    if (objections.length > before) wanted.push(`config.gps.${name}${OTHERWISE[name] ?? ""}`);
  }
  if (wanted.length > 0) throw new Error(`${objections.join(", ")}: give ${wanted.join(", ")}`);
}

/** The options as a `Port` is to use them. It throws if one of our default pins will not do. */
export function settlePortPins<Options extends PinOptions>(options: Options): Options {
  const settled = { ...options, pulse: orNone(options.pulse) };
  checkDefaults(settled, PORT_PINS);
  return settled;
}

/** The same for a handheld, with all of its pins in one message. */
export function settleHandheldPins<Options extends PinOptions>(options: Options): Options {
  const settled = {
    ...options,
    pulse: orNone(options.pulse),
    buzzer: orNone(options.buzzer),
    buttons: orNone(options.buttons),
    matrix: settleMatrix(options),
  };
  checkDefaults(settled, HANDHELD_PINS);
  return settled;
}
