/** Files that the rules in this folder do not hold yet. The list only shrinks, and goes when it is empty. */
export const unconverted = ["src/core/storage/flash-storage.ts", "src/core/storage/records.ts", "src/handheld/**"];
