/** Options for a `Receiver` that moves no almanac. They leave room for every routine message. */
export const LEAN = Object.freeze({ capacity: 320, outputCapacity: 128, outbox: 64, queue: 2, satellites: 16 });
