import type builtin from "embedded:provider/builtin";

declare const device: typeof builtin;

/** The board's classes. `device` does not exist yet while modules are preloaded. */
export const io = (): (typeof builtin)["io"] => device.io;
