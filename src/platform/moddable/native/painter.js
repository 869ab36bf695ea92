// Binds painter.c. The types are in src/handheld/display/painter.ts.
/* global native */

export default Object.freeze({
  fill: native("jupiter_paint_fill"),
  letter: native("jupiter_paint_letter"),
  circle: native("jupiter_paint_circle"),
  dots: native("jupiter_paint_dots"),
});
