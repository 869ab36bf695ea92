/** Moves GPX to and from a navigator's store, here or at the far end of a data port. It does no I/O of its own. */
export { exportGpx, type ExportOptions } from "./export.js";
export { importGpx, type ImportOptions, type ImportReport } from "./import.js";
export { LocalStore } from "./local-store.js";
export { RemoteStore } from "./remote-store.js";
export { TransferError, type Store } from "./store.js";
