export default {
  test: { include: ["test/**/*.test.js", "examples/*.test.js"], testTimeout: 60_000, hookTimeout: 600_000 },
};
