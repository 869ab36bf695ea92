/** Marks an object that is made once, at the top of a module, and never changed. Moddable then keeps it in flash. */
/*#__NO_SIDE_EFFECTS__*/
export function constant<T extends object>(value: T): Readonly<T> {
  // eslint-disable-next-line no-restricted-properties -- Espruino lacks it, and has no flash to gain.
  return Object.freeze ? Object.freeze(value) : value;
}
