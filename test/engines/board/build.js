// What the build has put in an image, as `board.target` describes it. By default that is a bare ESP32, with no files.
/* global board */

export const Modules = { has: (specifier) => board.target.modules?.includes(specifier) ?? false };

export const isShared = () => board.target.hasLargeFiles ?? false;

/** `reported` is what esp32-target.c says when it is compiled for the target. */
export const chip = () => board.target.reported?.chip ?? "esp32";
export const hasPsram = () => board.target.reported?.hasPsram ?? false;
export const hasOctalMemory = () => board.target.reported?.hasOctalMemory ?? false;
export const spiPins = () => board.target.reported?.spiPins ?? "";
export const displayPins = () => board.target.reported?.displayPins ?? "";
