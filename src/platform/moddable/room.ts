/** The sizes of a `Receiver` on a board: as small as its drivers allow, unless the maker says otherwise. */
import type { DriverFactory } from "../../core/receiver/driver.js";

/** For a driver of your own. Ours get what they need. */
export interface Room {
  /** Bytes in the receive ring, which must hold the longest frame. */
  capacity?: number;
  /** The most satellites in the sky. */
  satellites?: number;
}

type RoomyDriver = DriverFactory & { readonly room?: Room };

/** A receiver of four systems. The ring holds a NAV-SAT of them all, which has 776 bytes, and a UART's piece behind it. */
export const FOUR_SYSTEMS = Object.freeze({ capacity: 1024, satellites: 64 });

/** The same driver, which `Location` and `startHandheld` then give this room. */
export function withRoom(driver: DriverFactory, room: Room): DriverFactory {
  const copy: DriverFactory = (kit) => driver(kit);
  return Object.freeze(Object.assign(copy, { room: Object.freeze(room) }));
}

/** The sizes in `least`, raised to what the drivers need. Those that are `given` come before either. */
export function roomFor<Sizes extends Required<Room>>(
  drivers: readonly RoomyDriver[],
  least: Sizes,
  given: Room,
): Sizes {
  const largest = (name: keyof Room): number =>
    given[name] ?? Math.max(least[name], ...drivers.map((driver) => driver.room?.[name] ?? 0));
  return { ...least, capacity: largest("capacity"), satellites: largest("satellites") };
}
