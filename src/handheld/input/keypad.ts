/** Where keys come from: single pins or a scanned matrix. */

export interface Keypad {
  /** Bit k is set while key k is down. It need not be debounced. */
  read(): number;
  /** @internal While it replays what happened in a long tick: how many milliseconds old the last sample was. */
  readonly age?: number;
}

export class KeyPins implements Keypad {
  private readonly keys: ArrayLike<number>;
  private readonly isDown: (pin: number) => boolean;

  /** `isDown` is given an index into `keys`. */
  constructor(keys: ArrayLike<number>, isDown: (pin: number) => boolean) {
    this.keys = keys;
    this.isDown = isDown;
  }

  read(): number {
    let down = 0;
    for (let pin = 0; pin < this.keys.length; pin++) if (this.isDown(pin)) down |= 1 << this.keys[pin];
    return down;
  }
}

export class KeyMatrix implements Keypad {
  private readonly rows: readonly ArrayLike<number>[];
  private readonly drive: (row: number, active: boolean) => void;
  private readonly isDown: (column: number) => boolean;
  private down = 0;

  /** `rows` has the key at each crossing, or -1. Between scans all rows are active, so that an idle keypad costs little. */
  constructor(
    rows: readonly ArrayLike<number>[],
    drive: (row: number, active: boolean) => void,
    isDown: (column: number) => boolean,
  ) {
    this.rows = rows;
    this.drive = drive;
    this.isDown = isDown;
    this.driveAll(true);
  }

  read(): number {
    const rows = this.rows;
    if (!this.isAnyDown()) {
      this.down = 0;
      return 0;
    }
    let down = 0;
    let count = 0;
    this.driveAll(false);
    for (let row = 0; row < rows.length; row++) {
      this.drive(row, true);
      for (let column = 0; column < rows[row].length; column++) {
        if (!this.isDown(column)) continue;
        count++;
        if (rows[row][column] >= 0) down |= 1 << rows[row][column];
      }
      this.drive(row, false);
    }
    this.driveAll(true);
    // Without diodes, three keys at once show a fourth.
    if (count <= 2) this.down = down;
    return this.down;
  }

  private isAnyDown(): boolean {
    for (let column = 0; column < this.rows[0].length; column++) if (this.isDown(column)) return true;
    return false;
  }

  private driveAll(active: boolean): void {
    for (let row = 0; row < this.rows.length; row++) this.drive(row, active);
  }
}
