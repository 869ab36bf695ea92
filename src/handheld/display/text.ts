/** Text without strings, which allocate on XS. */

/** One text or several, after a byte that gives the room that each has. */
export type Label = Uint8Array;

/** Letters beyond ASCII. */
export const DEGREE = 127;
export const PLUS_MINUS = 128;
export const LEFT_ARROW = 129;
export const RIGHT_ARROW = 130;
export const TICK = 131;

export const SPACE = 32;
export const MINUS = 45;
const POINT = 46;
export const ZERO = 48;
export const COLON = 58;
const QUESTION_MARK = 63;

/** A table, since `Math.pow` takes thousands of instructions. */
export const POWERS_OF_TEN = /*#__PURE__*/ new Int32Array([1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9]);

/** Makes a label from ASCII and the degree sign, with | between alternatives. Call it at the top of a module, so that it lies in flash. */
/*#__NO_SIDE_EFFECTS__*/
export function label(source: string): Label {
  const texts = source.split("|");
  let room = 1;
  for (let i = 0; i < texts.length; i++) room = Math.max(room, texts[i].length);
  const bytes = new Uint8Array(1 + room * texts.length);
  bytes[0] = room;
  for (let i = 0; i < texts.length; i++) {
    for (let k = 0; k < texts[i].length; k++) {
      // eslint-disable-next-line no-restricted-properties -- This runs once, while the module loads.
      const code = texts[i].charCodeAt(k);
      bytes[1 + i * room + k] = code === 176 ? DEGREE : code >= SPACE && code < DEGREE ? code : QUESTION_MARK;
    }
  }
  return bytes;
}

/** A line that is being put together. Each method appends, and gives the line back. */
export class Text {
  readonly bytes: Uint8Array = new Uint8Array(40);
  length = 0;

  letter(code: number): this {
    if (this.length < 40) this.bytes[this.length++] = code >= SPACE && code <= TICK ? code : QUESTION_MARK;
    return this;
  }

  space(): this {
    return this.letter(SPACE);
  }

  label(texts: Label, which = 0): this {
    const bytes = this.bytes;
    let length = this.length;
    let end = texts[0];
    let from = 1 + which * end;
    for (end = from + (length + end > 40 ? 40 - length : end); from < end && (bytes[length] = texts[from++]);) length++;
    this.length = length;
    return this;
  }

  /** Up to `most` bytes, or to a zero. */
  copy(source: Uint8Array, from: number, most: number): this {
    const bytes = this.bytes;
    let length = this.length;
    for (let code = 0, end = from + Math.min(most, 40 - length); from < end && (code = source[from++]);) {
      bytes[length++] = code >= SPACE && code <= TICK ? code : QUESTION_MARK;
    }
    this.length = length;
    return this;
  }

  /** Rounded to at most nine `decimals`, with zeros in front to make so many `digits`. NaN shows as dashes. */
  number(value: number, decimals = 0, digits = 1): this {
    const bytes = this.bytes;
    let units = Math.floor(Math.abs(value) * POWERS_OF_TEN[decimals] + 0.5);
    if (!(units < 2147483647) || this.length > 24) return this.letter(MINUS).letter(MINUS);
    units |= 0;
    if (value < 0 && units) this.letter(MINUS);
    let count = 1;
    for (let rest = units; rest > 9; rest = (rest / 10) | 0) count++;
    count = Math.min(14, Math.max(count, digits + decimals));
    let at = (this.length += count + (decimals ? 1 : 0));
    for (let i = 1; i <= count; i++, units = (units / 10) | 0) {
      bytes[--at] = ZERO + (units % 10);
      if (i === decimals) bytes[--at] = POINT;
    }
    return this;
  }
}
