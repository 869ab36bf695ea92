/** `jupiter-gps/handheld` on a board, where the linker keeps the whole of a module: all but the marine parts. */
export * from "./api.js";
export { Handheld } from "./handheld.js";
export type { HandheldOptions } from "./shell.js";
export { Navigator, type NavigatorOptions } from "./navigator/navigator.js";

export { standardPages } from "./pages/standard.js";
export { anchorPage } from "./pages/anchor.js";
export { clockPage } from "./pages/clock.js";
export { diagnosticsPage } from "./pages/diagnostics.js";
export { mapPage } from "./pages/map.js";
export { mapLayers, type MapLayer, type MapView } from "./pages/map-view.js";
export { navigatePage } from "./pages/navigate.js";
export { overboardPage } from "./pages/overboard.js";
export { positionPage } from "./pages/position.js";
export { satellitesPage } from "./pages/satellites.js";
export { setupPage } from "./pages/setup.js";
export { tripPage } from "./pages/trip.js";
export { waypointsPage } from "./pages/waypoints.js";

export { KeyMatrix, KeyPins, type Keypad } from "./input/keypad.js";
export { catalogue } from "./words/catalogue.js";
export type { Catalogue, Text } from "./display/text.js";
export type { Format } from "./display/format.js";
export type { Framebuffer } from "./display/framebuffer.js";
export type { Waypoints } from "./navigator/waypoints.js";
export type { Track } from "./navigator/track.js";

export { MemoryStorage } from "../core/storage/memory-storage.js";
export { readScreen } from "./read-screen.js";
