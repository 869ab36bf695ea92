// The SDK's modules, over the board of board.js.
/* global board */

export const Time = {
  get ticks() {
    return board.now;
  },
};

export const Timer = {
  set: (callback, left, repeat) => board.timers[board.timers.push({ callback, repeat, left }) - 1],
  schedule(timer, left, repeat) {
    timer.left = left;
    timer.repeat = repeat;
  },
  delay: (milliseconds) => board.delay(milliseconds),
  clear: (timer) => (board.timers = board.timers.filter((other) => other !== timer)),
};

/** The FT6206's driver. */
class Touch {
  read([point]) {
    Object.assign(point, board.finger, { state: board.finger ? 2 : 0 });
  }
}

export const config = {
  get gps() {
    return board.config.gps;
  },
  get file() {
    return board.config.file;
  },
  get rotation() {
    return board.config.rotation;
  },
  get Touch() {
    return board.target.touch ? Touch : undefined;
  },
};

export const Preference = {
  get: (domain, key) =>
    board.native(() => {
      const value = board.preferences.get(`${domain}/${key}`)?.slice(0);
      if (value && board.quirks.readable) new Uint8Array(value).fill(0xa5, board.quirks.readable);
      return value;
    }),
  keys: (domain) => [...board.preferences.keys()].flatMap((name) => name.split(`${domain}/`).slice(1)),
  delete: (domain, key) => board.native(() => board.preferences.delete(`${domain}/${key}`)),
  set: (domain, key, value) =>
    board.native(() => {
      const others = [...board.preferences].filter(([name]) => name !== `${domain}/${key}`);
      const used = others.reduce((sum, [name, held]) => sum + name.length + held.byteLength + 4, value.byteLength);
      if (domain.length > 15 || key.length > 15 || !(value instanceof ArrayBuffer)) throw new Error("invalid");
      if (value.byteLength > board.quirks.value || used > board.quirks.total) throw new Error("can't save prefs");
      board.preferences.set(`${domain}/${key}`, value.slice(0));
    }),
};

export class Partition {
  blockSize = board.flash.sectorSize;
  byteLength = board.flash.bytes.length;

  read(offset, length) {
    if (length <= 0) throw new Error("invalid length");
    return board.flash.bytes.slice(offset, offset + length).buffer;
  }

  write(offset, length, source) {
    if (length <= 0) throw new Error("invalid length");
    board.flash.write(offset, source, length);
  }

  erase(sector) {
    board.flash.erase(sector);
  }
}

export class Bitmap {
  constructor(width, height, format, buffer) {
    Object.assign(this, { width, height, bytes: new Uint8Array(buffer) });
  }
}

/** Draws on `board.panel`. */
export class Poco {
  constructor({ width, height }, { pixels = 2 * width, rotation = 0 }) {
    if (rotation !== (board.config.rotation ?? 0)) throw new Error("not configured for requested rotation");
    if (pixels % 4) throw new Error("the pixels overran the display list, and the first fill never ended");
    Object.assign(this, { width, height, x: 0, y: 0, across: 0, down: 0 });
  }

  makeColor(red) {
    return red ? 0 : 1;
  }

  begin(x = 0, y = 0, across = this.width, down = this.height) {
    this.x = x;
    this.y = y;
    this.across = across;
    this.down = down;
  }

  fillRectangle(colour) {
    board.panel.fill(colour, this.y * this.width, (this.y + this.down) * this.width);
  }

  drawMonochrome({ width, height, bytes }, ink, paper, left, top) {
    if (!(bytes.buffer instanceof SharedArrayBuffer)) throw new Error("this would force a full collection");
    board.native(() => {
      const stride = Math.ceil(width / 8);
      const right = Math.min(width, this.x + this.across - left);
      for (let y = Math.max(0, this.y - top); y < Math.min(height, this.y + this.down - top); y++) {
        for (let x = Math.max(0, this.x - left); x < right; x++) {
          const at = (top + y) * this.width + left + x;
          const colour = bytes[y * stride + (x >> 3)] & (128 >> (x & 7)) ? ink : paper;
          if (board.panel[at] !== colour) board.onPixel?.();
          board.panel[at] = colour;
        }
      }
    });
  }

  end() {}
}
