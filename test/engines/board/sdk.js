// The SDK's modules, over the board of board.js.
/* global board */

export const Time = {
  get ticks() {
    return board.now;
  },
};

export const Timer = {
  repeat: (callback, repeat) => board.timers[board.timers.push({ callback, repeat, left: repeat }) - 1],
  schedule(timer, left, repeat) {
    timer.left = left;
    timer.repeat = repeat;
  },
  clear: (timer) => (board.timers = board.timers.filter((other) => other !== timer)),
};

export const config = {
  get gps() {
    return board.config.gps;
  },
};

export const Preference = {
  get: (domain, key) => board.native(() => board.preferences.get(`${domain}/${key}`)?.slice(0)),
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

export class Bitmap {
  constructor(width, height, format, buffer) {
    Object.assign(this, { width, height, bytes: new Uint8Array(buffer) });
  }
}

/** Draws on `board.panel`, which is as large as the image and has 1 for black. */
export class Poco {
  constructor({ width, height }) {
    Object.assign(this, { width, height, x: 0, y: 0, across: 0, down: 0 });
  }

  makeColor(red) {
    return red ? 0 : 255;
  }

  begin(x = 0, y = 0, across = this.width, down = this.height) {
    this.x = x;
    this.y = y;
    this.across = across;
    this.down = down;
  }

  fillRectangle(colour) {
    board.panel.fill(colour);
  }

  drawMonochrome(image, ink, paper, left, top) {
    board.native(() => {
      for (let y = this.y - top; y < this.y - top + this.down; y++) {
        const row = (y * image.width + this.x - left) / 8;
        for (let at = row; at < row + this.across / 8; at++)
          board.panel[at] = (image.bytes[at] & ink) | (~image.bytes[at] & paper);
      }
    });
  }

  end() {}
}
