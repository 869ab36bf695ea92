/** Named values, laid out to fill what remains of the page: as tiles where there is room, and else one to a line. */
import type { Label } from "../display/label.js";
import { CENTRE, PLAIN, SMALL } from "../display/lettering.js";
import { SMALL_ROW, type Screen } from "../display/screen.js";
import type { Shell } from "../shell.js";

export interface Figure {
  /** Perhaps with a shorter form as its second alternative. */
  readonly name: Label;
  /** The figure is written again only when this changes. */
  value(handheld: Shell): number;
  /** Appends the value to the screen's text. */
  write(handheld: Shell, value: number): void;
  /** Appends a unit that `write` leaves out. A tile has it after the name. */
  unit?(handheld: Shell): void;
}

/** The smallest tile, and the pixels that a value takes at a scale of 1. */
const TILE_WIDTH = 60;
const TILE_HEIGHT = 26;
const VALUE_WIDTH = 32;
const VALUE_HEIGHT = 8;
/** From this height, tiles have lines between them. From the second, their names may be as large as other text. */
const RULED = 30;
const ROOMY = 48;
const DOTTED = 2;
/** The figures beside a dial come first, and each gets so many times the area of one below it. */
const EMPHASIS = 1.5;

/** How many tiles what remains of the page has room for. */
export function roomForFigures(screen: Screen): number {
  return Math.floor(screen.rest.width / TILE_WIDTH) * Math.floor(screen.rest.height / TILE_HEIGHT);
}

/** The number of columns that lets the values be largest. */
function columnsFor(count: number, width: number, height: number): number {
  let best = 1;
  let bestScale = 0;
  for (let columns = 1; columns <= count && columns * TILE_WIDTH <= width; columns++) {
    const tall = height / Math.ceil(count / columns);
    const scale = tall < TILE_HEIGHT ? 0 : Math.min(width / columns / VALUE_WIDTH, (tall - SMALL_ROW) / VALUE_HEIGHT);
    if (scale <= bestScale) continue;
    best = columns;
    bestScale = scale;
  }
  return best;
}

/** `count` figures from `first`. It may leave them to a later pass, so draw nothing after it if `screen.isBehind()`. */
export function drawFigures(handheld: Shell, figures: readonly Figure[], first: number, count: number): void {
  const screen = handheld.screen;
  const { x, y, width, height } = screen.rest;
  if (count <= 0) return;
  if (count > roomForFigures(screen)) {
    const lineHeight = Math.floor(height / count);
    for (let i = 0; i < count; i++) drawFigureLine(handheld, figures[first + i], y + i * lineHeight, lineHeight);
    return;
  }
  const columns = columnsFor(count, width, height);
  const tall = Math.floor(height / Math.ceil(count / columns));
  const inset = tall >= RULED ? 1 : 0;
  if (inset > 0 && screen.region(x, y, width, height, 1)) rule(screen, count, columns, tall);
  // The lines must be down before the tiles, which they would wipe.
  if (inset > 0 && screen.isBehind()) return;
  const scale = Math.max(2, Math.floor(width / columns / VALUE_WIDTH));
  for (let i = 0; i < count; i++) {
    const row = Math.floor(i / columns);
    const wide = Math.floor(width / Math.min(columns, count - row * columns));
    const left = x + wide * (i % columns) + inset;
    drawTile(handheld, figures[first + i], left, y + row * tall + inset, wide - inset, tall - inset, scale);
  }
}

/** Beside the dial and below it: `least` if they fit as lines, and as many more as there is room for. */
export function drawFiguresRoundDial(handheld: Shell, figures: readonly Figure[], least: number): void {
  const { screen, dial } = handheld;
  const rest = screen.rest;
  const roomBeside = roomForFigures(screen);
  if (dial.below === 0) return drawFigures(handheld, figures, 0, Math.min(figures.length, Math.max(least, roomBeside)));
  const area = (rest.width * rest.height) / EMPHASIS;
  const share = Math.ceil((figures.length * area) / (area + screen.width * dial.below));
  const beside = Math.min(roomBeside, share);
  drawFigures(handheld, figures, 0, beside);
  if (screen.isBehind()) return;
  dial.moveBelow();
  const lines = Math.min(least - beside, Math.floor(rest.height / (screen.row - screen.unit + 1)));
  const count = Math.min(figures.length - beside, Math.max(lines, roomForFigures(screen)));
  drawFigures(handheld, figures, beside, count);
}

/** Its name on the left and its value on the right, across what remains of the page. */
export function drawFigureLine(handheld: Shell, figure: Figure, y: number, height: number): void {
  const screen = handheld.screen;
  const { text, rest } = screen;
  const value = figure.value(handheld);
  if (!screen.differs(value, 2)) return;
  const isWide = rest.width >= 2 * TILE_WIDTH * screen.unit;
  const split = text.label(figure.name, isWide ? 0 : text.countOf(figure.name) - 1).length;
  figure.write(handheld, value);
  if (!isNaN(value)) figure.unit?.(handheld);
  screen.pair(split, rest.x, y, rest.width, height);
}

function drawTile(
  handheld: Shell,
  figure: Figure,
  x: number,
  y: number,
  width: number,
  height: number,
  scale: number,
): void {
  const screen = handheld.screen;
  const nameScale = height >= ROOMY && width >= 1.5 * TILE_WIDTH ? screen.unit : 1;
  const nameHeight = nameScale * SMALL_ROW;
  // A cell no higher than this keeps every tile's value the same size.
  const valueHeight = Math.min(height - nameHeight, VALUE_HEIGHT * scale + VALUE_HEIGHT - 1);
  const top = y + ((height - nameHeight - valueHeight) >> 1);
  if (screen.differs(0)) {
    writeName(handheld, figure, 0);
    if (screen.textWidth(nameScale) > width) writeName(handheld, figure, screen.text.countOf(figure.name) - 1);
    screen.cell(x, top, width, nameHeight, nameScale > 1 ? CENTRE + PLAIN : CENTRE + SMALL);
  }
  const value = figure.value(handheld);
  if (!screen.differs(value)) return;
  figure.write(handheld, value);
  screen.cell(x, top + nameHeight, width, valueHeight, CENTRE);
}

function writeName(handheld: Shell, figure: Figure, form: number): void {
  const text = handheld.screen.text;
  text.length = 0;
  text.label(figure.name, form);
  if (!figure.unit) return;
  text.space();
  figure.unit(handheld);
}

function rule(screen: Screen, count: number, columns: number, tall: number): void {
  const { x, y, width } = screen.rest;
  for (let i = 0; i < count; i++) {
    const row = Math.floor(i / columns);
    const top = y + row * tall;
    const left = x + Math.floor(width / Math.min(columns, count - row * columns)) * (i % columns);
    if (i % columns > 0) screen.frame.flipLine(left, top + 1, left, top + tall - 1, DOTTED);
    else if (top > screen.row + 1) screen.frame.flipLine(x, top, x + width - 1, top, DOTTED);
  }
}
