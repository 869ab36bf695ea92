// The Pico Display's ST7789. Its glass shows only a part of the controller's memory. Time on the wire is not modelled.

const MEMORY = { columns: 240, rows: 320 };
/** Held sideways, with button A at the top left, the glass runs along these rows and back along these columns. */
export const PICO_DISPLAY = { width: 240, height: 135, firstRow: 40, lastColumn: 186 };
export const PICO_DISPLAY_2 = { width: 320, height: 240, firstRow: 0, lastColumn: 239 };
const COMMAND_PIN = 16;
const COMMAND = { columns: 0x2a, rows: 0x2b, pixels: 0x2c, accessControl: 0x36 };
const ACCESS = { exchange: 0x20, mirrorColumns: 0x40, mirrorRows: 0x80 };

/** `read` gives the glass: its size, and for each pixel whether it is black. It keeps its picture while a chip restarts. */
export function createPanel(glass, onChange) {
  const memory = new Uint16Array(MEMORY.columns * MEMORY.rows);
  const window = { [COMMAND.columns]: [0, 0], [COMMAND.rows]: [0, 0] };
  let [command, access, x, y] = [0, 0, 0, 0];
  let data = [];

  function putPixel(colour) {
    let column = access & ACCESS.exchange ? y : x;
    let row = access & ACCESS.exchange ? x : y;
    if (access & ACCESS.mirrorColumns) column = MEMORY.columns - 1 - column;
    if (access & ACCESS.mirrorRows) row = MEMORY.rows - 1 - row;
    const at = row * MEMORY.columns + column;
    if (column >= 0 && column < MEMORY.columns && memory[at] !== colour) {
      memory[at] = colour;
      onChange();
    }
    if (++x <= window[COMMAND.columns][1]) return;
    x = window[COMMAND.columns][0];
    y++;
  }

  function take(byte) {
    data.push(byte);
    const word = (at) => (data[at] << 8) | data[at + 1];
    if (command === COMMAND.accessControl) access = byte;
    else if (command in window && data.length === 4) window[command] = [word(0), word(2)];
    else if (command === COMMAND.pixels && data.length === 2) {
      putPixel(word(0));
      data = [];
    }
  }

  function wire(chip) {
    chip.spi[0].onTransmit = (byte) => {
      if (chip.gpio[COMMAND_PIN].outputValue) take(byte);
      else [command, data, x, y] = [byte, [], window[COMMAND.columns][0], window[COMMAND.rows][0]];
      chip.spi[0].completeTransmit(0);
    };
  }

  const { width, height, firstRow, lastColumn } = glass;
  const colourAt = (i) => memory[(firstRow + (i % width)) * MEMORY.columns + lastColumn - Math.floor(i / width)];
  const ink = () => Uint8Array.from({ length: width * height }, (_, i) => colourAt(i) === 0);
  return { wire, read: () => ({ width, height, ink: ink() }) };
}
