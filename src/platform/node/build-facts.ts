/** The bundler replaces this module with the package's version and the UTC midnight before the build. */
export const version: string = "unbuilt";
export const buildDate: number = 0;
