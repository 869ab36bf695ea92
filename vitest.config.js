/** These run real engines, a browser or many processes, install the package, or soak. `npm test` leaves them out. */
const SLOW = [
  "test/engines/*.test.js",
  "test/robustness/*.test.js",
  "test/web/*.test.js",
  "test/{docs,install}.test.js",
  "test/cli/{captures,control,endings,handheld,odd-logs,satellite-data,waypoints}.test.js",
  "test/handheld/display.test.js",
  "test/platform/{boards,esp32-pins,foul,moddable,partition}.test.js",
  "test/core/navigation/geodesy.test.js",
  "test/simulator/gpsd.test.js",
];

const project = (name, files) => ({
  test: { name, ...files, setupFiles: "test/support/setup.js", testTimeout: 60_000, hookTimeout: 600_000 },
});

export default {
  test: {
    maxWorkers: "100%",
    projects: [
      project("quick", { include: ["test/**/*.test.js", "examples/*.test.js"], exclude: SLOW }),
      project("slow", { include: SLOW }),
    ],
  },
};
