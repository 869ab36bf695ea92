// A stand-in for an Espruino board's serial port, timer and pins, in ES5 so that it also runs on the real interpreter.

/**
 * `steps` has a string for each 50 ms: a byte of keys, then the bytes that arrive. `body` prints the result. The modules
 * are kept in RAM, since the Linux build's Storage is slow, and too small for the handheld.
 */
export const program = (modules, steps, body) => `
var steps = ${JSON.stringify(
  steps
    .map((step) =>
      Buffer.from(step)
        .toString("base64")
        .replace(/^AA==$/, ""),
    )
    .join(" "),
)};
var now = 0, listeners = [], timers = [], watches = [], lines = [], sent = 0;
var serial = {
  setup: function (baud, options) { lines.push(baud + options.parity); },
  on: function (event, listener) { listeners.push(listener); },
  removeListener: function () { listeners = []; },
  write: function (bytes) { for (var i = 0; i < bytes.length; i++) sent = (sent * 31 + bytes[i]) % 1000003; }
};
global.getTime = function () { return now / 1000; };
global.setInterval = function (action) { return timers.push(action); };
global.clearInterval = function (id) { timers[id - 1] = 0; while (timers.length && !timers[timers.length - 1]) timers.pop(); };
global.setWatch = function (listener, pin) { watches.push({ listener: listener, pin: pin }); };
function pin(bit) { return { bit: bit, down: false, mode: function () {} }; }
function play(from, to) {
  for (var n = 0, at = 0, end = 0; at <= steps.length && n < to; n++, at = end + 1) {
    end = steps.indexOf(" ", at);
    if (end < 0) end = steps.length;
    if (n < from) continue;
    var step = atob(steps.substring(at, end) || "AA==");
    now += 50;
    watches.forEach(function (watch) {
      var down = (step.charCodeAt(0) & watch.pin.bit) > 0;
      if (down !== watch.pin.down) watch.listener({ state: !down });
      watch.pin.down = down;
    });
    if (step.length > 1) listeners.forEach(function (listener) { listener(step.substr(1)); });
    timers.forEach(function (timer) { if (timer) timer(); });
  }
}
${Object.entries(modules)
  .map(([name, path]) => `Modules.addCached("${name}", require("fs").readFileSync("${path}"));`)
  .join("\n")}
${body}`;
