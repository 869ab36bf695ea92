/**
 * A function that makes a part from what it is given. It is declared as a method, so that a wrapper may name a wider type
 * for that, such as `Receiver` or `Decoder`.
 */
export type Factory<Given, Part> = { make(given: Given): Part }["make"];
