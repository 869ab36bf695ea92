// The SDK compiles this file as it is, and calls it before the product's own code. Its manifest comes after that of
// Commodetto, whose own set-up must first have made the screen.
import { beginGuard } from "jupiter-gps/moddable-handheld";

export default function setup(done) {
  beginGuard();
  done();
}
