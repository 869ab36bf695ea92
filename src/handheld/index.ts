/** `jupiter-gps/handheld`, where a bundler leaves out what is not used. On a board, these are two modules. */
export * from "./standard.js";
export * from "./marine.js";
