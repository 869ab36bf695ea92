// `Location` in its two forms. What the standard one must do is as Moddable's GPS-UART driver does it.
import { describe, expect, test } from "vitest";
import { Simulator } from "../../dist/simulator.js";
import { createBoard, STEP, step } from "../engines/board/board.js";
import { load } from "../engines/board/bundle.js";
import { onBoard, play } from "../engines/board/session.js";
import { gga, rmc, sentences } from "../support/nmea.js";

const ENTRIES = ["moddable", "moddable-nmea", "moddable-receivers"];
const firmware = await load(ENTRIES.map((name) => `export * from "jupiter-gps/${name}";`).join(""));
const { Location, nmeaDriver } = firmware;
const PINS = { receive: 5, transmit: 4 };
/** The Pico's Serial has no more room. */
const SERIAL_ROOM = 32;

/** A maker's class for the option `io`. */
class Serial {
  static last;
  written = [];
  closings = 0;

  constructor(options) {
    this.options = options;
    Serial.last = this;
  }

  arrive(bytes) {
    this.waiting = Uint8Array.from(bytes).buffer;
    this.options.onReadable.call(this, bytes.length);
  }

  read() {
    if (this.failure) throw this.failure;
    return this.waiting;
  }

  write(buffer) {
    if (this.isMute || this.written.length + buffer.byteLength > SERIAL_ROOM) throw new Error("output full");
    this.written.push(...new Uint8Array(buffer));
  }

  close() {
    this.closings++;
  }
}

const FORMS = {
  "without sensor": {},
  "with sensor.io": { sensor: { io: Serial, ...PINS } },
  "with sensor, on the board's UART": { sensor: { ...PINS } },
};

/** A sensor, all that its callbacks have had, and an NMEA receiver that is worked by hand. */
function open(form, options = {}) {
  const board = createBoard("esp32", PINS);
  const [samples, errors] = [[], []];
  const location = new Location({
    drivers: [nmeaDriver],
    onSample() {
      samples.push(this.sample());
    },
    onError(error) {
      errors.push([error.message, this === location, isOpen()]);
    },
    ...FORMS[form],
    ...options,
  });
  const serial = FORMS[form].sensor?.io && Serial.last;
  const isOpen = () => (serial ? serial.closings === 0 : board.serial !== undefined);
  let second = 10;
  function wait(milliseconds) {
    for (let time = 0; time < milliseconds; time += STEP) step(board, [], 0);
  }
  function epochs(count, isFixed = true) {
    for (const end = second + count; second < end; second++) {
      const time = `1200${second}`;
      const bodies = isFixed ? [gga(time), rmc(time)] : [gga(time, "0,00,,,M,,M,,"), rmc(time, "160496", "V")];
      for (const body of bodies) {
        const bytes = Buffer.from(sentences(body));
        if (serial && isOpen()) serial.arrive(bytes);
        step(board, serial ? [] : bytes, 0);
      }
      wait(1000 - 2 * STEP);
    }
  }
  return { board, location, serial, samples, errors, isOpen, wait, epochs };
}

describe.each(Object.keys(FORMS))("%s", (form) => {
  test("a sample has the height above the ellipsoid, and 5 m for each unit of HDOP", () => {
    const { samples, epochs } = open(form);
    epochs(3);
    expect(samples.at(-1)).toMatchObject({
      latitude: expect.closeTo(33 + 39.7334 / 60, 7),
      longitude: expect.closeTo(-117 - 51.7598 / 60, 7),
      altitude: expect.closeTo(27 - 34.4, 5),
      accuracy: expect.closeTo(5 * 1.33, 5),
    });
    expect(samples.at(-1)).not.toHaveProperty("altitudeAccuracy");
  });

  test("it has a target only if given one, and an identification that is a copy", () => {
    const target = {};
    expect("target" in open(form).location).toBe(false);
    const { location } = open(form, { target });
    location.identification.model = "changed";
    expect(location.target).toBe(target);
    expect(location.identification).toEqual({
      model: "jupiter-gps",
      classification: "Location",
      description: expect.any(String),
    });
  });

  test("disposing of it closes it, and closing may be repeated", () => {
    const { board, location, serial, isOpen } = open(form);
    location[Symbol.dispose]();
    expect([isOpen(), board.timers]).toEqual([false, []]);
    location.close();
    expect(serial?.closings ?? 1).toBe(1);
  });

  test("a sample that is older than maximumAge is dropped", () => {
    const { location, epochs } = open(form, { onSample: undefined });
    location.configure({ maximumAge: 500 });
    epochs(3);
    expect(location.sample()).toBeUndefined();
    location.configure({ maximumAge: 1500 });
    expect([location.sample(), location.sample()]).toEqual([expect.any(Object), undefined]);
  });
});

describe("without sensor", () => {
  const form = "without sensor";

  test("onSample always has a sample", () => {
    const { samples, epochs, wait } = open(form);
    epochs(3);
    epochs(3, false);
    epochs(3);
    wait(10000);
    expect([samples.length, samples.includes(undefined)]).toEqual([6, false]);
  });

  test("the timeout runs from each fix, repeats, and closes nothing", () => {
    const { location, errors, epochs, wait } = open(form);
    location.configure({ timeout: 3000 });
    epochs(6);
    expect(errors).toEqual([]);
    wait(7000);
    expect(errors).toEqual(Array(2).fill(["timeout", true, true]));
  });

  test("a maximumAge of 0 lets a fix out only as it comes", () => {
    const { location, epochs } = open(form, { onSample: undefined });
    location.configure({ maximumAge: 0 });
    epochs(3);
    expect(location.sample()).toBeUndefined();
  });

  test("what onSample throws is not caught, and nothing throws after close", () => {
    const { location, errors, epochs } = open(form, { onSample: () => JSON.parse("") });
    expect(() => epochs(3)).toThrow(SyntaxError);
    location.close();
    location.configure({});
    expect([errors, location.sample()]).toEqual([[], undefined]);
  });
});

describe.each(["with sensor.io", "with sensor, on the board's UART"])("%s", (form) => {
  test("onSample comes once at a loss of the fix, and at a silence, but not before the first fix", () => {
    const { samples, epochs, wait } = open(form);
    epochs(3, false);
    epochs(2);
    epochs(3, false);
    epochs(2);
    wait(20000);
    expect(samples.map(Boolean)).toEqual([true, true, false, true, true, false]);
  });

  test("a timeout closes the sensor, and then calls onError once", () => {
    const { board, location, errors, epochs, wait } = open(form);
    epochs(2, false);
    location.configure({ timeout: 3000 });
    epochs(2, false);
    location.configure({ maximumAge: 1000, enableHighAccuracy: true, unknown: 1 });
    expect(errors).toEqual([]);
    epochs(2, false);
    expect(errors).toHaveLength(1);
    wait(10000);
    expect([errors, board.timers]).toEqual([[["timeout", true, false]], []]);
  });

  test("the timeout runs only until the first sample", () => {
    const { location, errors, epochs, wait } = open(form);
    location.configure({ timeout: 3000 });
    epochs(3);
    wait(20000);
    expect(errors).toEqual([]);
  });

  test("0 turns the timeout and maximumAge off", () => {
    const { location, errors, epochs } = open(form, { onSample: undefined });
    location.configure({ timeout: 1000, maximumAge: 1 });
    location.configure({ timeout: 0, maximumAge: 0 });
    epochs(4, false);
    epochs(2);
    expect([errors, location.sample()]).toEqual([[], expect.any(Object)]);
  });

  test.each([
    ["a fix", true],
    ["a silence", false],
  ])("what onSample throws at %s closes the sensor, and goes to onError", (_, atFix) => {
    const { errors, epochs, wait } = open(form, {
      onSample() {
        if (Boolean(this.sample()) === atFix) throw new Error("mine");
      },
    });
    epochs(4);
    wait(5000);
    expect(errors).toEqual([["mine", true, false]]);
  });

  test("onSample may close the sensor, and is not called again", () => {
    let calls = 0;
    const { errors, epochs } = open(form, {
      onSample() {
        calls++;
        this.close();
      },
    });
    epochs(4);
    expect([calls, errors]).toEqual([1, []]);
  });

  test("after close, its members throw", () => {
    const { location } = open(form);
    location.close();
    for (const use of [() => location.sample(), () => location.configure({}), () => location.identification])
      expect(use).toThrow("closed");
  });
});

describe("the class in sensor.io", () => {
  const form = "with sensor.io";

  test("gets the maker's options, at 9600 baud by default, with our format and callback", () => {
    const theirs = { format: "number", target: 1, onReadable: 2, onWritable: 3 };
    const { board, serial } = open(form, { sensor: { io: Serial, receive: 9, parity: "odd", ...theirs } });
    const ours = { baud: 9600, format: "buffer", onReadable: expect.any(Function) };
    expect([serial.options, board.serial]).toStrictEqual([
      { io: Serial, receive: 9, parity: "odd", ...ours },
      undefined,
    ]);
  });

  test("is opened once, and a receiver is commanded through it without overfilling it", () => {
    const { board, location, serial } = open(form, { sensor: { io: Serial, baud: 4800 }, drivers: undefined });
    const simulator = new Simulator({ baud: 4800 });
    simulator.setLine(4800, 0);
    location.receiver.set(firmware.setting.elevationMask, 12);
    location.receiver.initialise(52, 5, 0, NaN);
    for (let time = 0; time < 20000; time += STEP) {
      serial.arrive(simulator.advance(STEP));
      step(board, [], 0);
      simulator.write(Uint8Array.from(serial.written.splice(0, 480 * (STEP / 1000))));
    }
    expect([Serial.last, serial.options.baud, simulator.counters.refused]).toEqual([serial, 4800, 0]);
    expect(simulator.settings.elevationMask).toBeCloseTo(12, 1);
  });

  test("may be unable to send", () => {
    const { serial, samples, errors, epochs } = open(form);
    serial.isMute = true;
    epochs(5);
    expect([samples.length, errors]).toEqual([5, []]);
  });

  test("closes the sensor if a read throws", () => {
    const { serial, errors, epochs } = open(form);
    serial.failure = new Error("framing");
    epochs(2);
    expect(errors).toEqual([["framing", true, false]]);
  });

  test("leaves nothing open if it cannot be opened", () => {
    const board = createBoard("esp32", PINS);
    function refuse() {
      throw new Error("bad receive");
    }
    expect(() => new Location({ sensor: { io: refuse } })).toThrow("bad receive");
    expect(board.timers).toEqual([]);
  });
});

test("without io, the search begins at sensor.baud and goes on from there", async () => {
  const board = createBoard("esp32", {});
  const { receiver } = new Location({ sensor: { ...PINS, baud: 38400 } });
  expect(board.serial).toMatchObject({ ...PINS, baud: 38400 });
  await play({}, "8", onBoard(board));
  expect([receiver.baud, receiver.state]).toEqual([9600, firmware.NAVIGATING]);
});

test("without io, missing pins are the constructor's error", () => {
  const board = createBoard("esp32", {});
  expect(() => new Location({ sensor: {}, onError() {} })).toThrow("bad receive");
  expect(board.timers).toEqual([]);
});
