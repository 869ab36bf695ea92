// These take minutes each and need a firmware image, so `npm test` leaves them out.
export default { test: { include: ["test/pico/*.pico.js"], testTimeout: 7_200_000, pool: "forks" } };
