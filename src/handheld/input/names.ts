/** In the order of their codes. */
export const KEY_NAMES = "up down left right enter back page mark 0 1 2 3 4 5 6 7 8 9 a b x y";

/** For reading a board's configuration; it allocates. "-" is -1, for no key. */
export function keyCalled(name: string): number {
  const code = KEY_NAMES.split(" ").indexOf(name);
  if (code < 0 && name !== "-") throw new Error("there is no key called " + name);
  return code;
}
