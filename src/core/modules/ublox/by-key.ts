/** The way of setting from generation 9: one value under its key, in RAM alone. */
import type { Message } from "../../kit.js";
import * as valGet from "../../ubx/generated/valGet.js";
import * as valSet from "../../ubx/generated/valSet.js";
import * as values from "../../ubx/generated/values.js";
import type { UbxWriter } from "../../ubx/writer.js";

const KEY_BYTES = 4;
/** The two messages number their layers differently. */
const RAM_TO_SET = 1;
const RAM_TO_GET = 0;
/** The bytes of a value, by its key's top hex digit. */
const SIZES = /*#__PURE__*/ new Uint8Array([0, 1, 1, 2, 4]);

/** @inline */
function sizeOf(key: number): number {
  return SIZES[key >>> 28];
}

function numberAt(frame: values.Frame, at: number, size: number): number {
  let value = 0;
  for (let i = size - 1; i >= 0; i--) value = value * 256 + values.items(frame, at + i);
  return value;
}

export function askByKey(writer: UbxWriter, key: number): void {
  valGet.begin(writer, KEY_BYTES);
  valGet.setLayer(writer, RAM_TO_GET);
  for (let i = 0; i < KEY_BYTES; i++) valGet.setItems(writer, i, (key >>> (8 * i)) & 0xff);
}

/** The value, unsigned, or NaN if the message is not the answer. */
export function readByKey(message: Message, key: number): number {
  if (!values.is(message) || numberAt(message, 0, KEY_BYTES) !== key) return NaN;
  return numberAt(message, KEY_BYTES, sizeOf(key));
}

export function writeByKey(writer: UbxWriter, key: number, value: number): void {
  const size = sizeOf(key);
  valSet.begin(writer, KEY_BYTES + size);
  valSet.setLayers(writer, RAM_TO_SET);
  for (let i = 0; i < KEY_BYTES; i++) valSet.setItems(writer, i, (key >>> (8 * i)) & 0xff);
  for (let i = 0; i < size; i++) valSet.setItems(writer, KEY_BYTES + i, (value >>> (8 * i)) & 0xff);
}
