// A fix on Moddable. Include manifest_driver.json, and put your pins in config.gps.
import { Location } from "jupiter-gps/moddable";

new Location({
  onSample() {
    const { latitude, longitude } = this.sample();
    trace(`${latitude} ${longitude}\n`);
  },
});
