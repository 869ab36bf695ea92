/** Where every protocol's reader puts its results, and how they reach the decoder's callbacks. */
import { Fix } from "./fix.js";
import type { Sky } from "./sky.js";
import { TimeMark } from "./time-mark.js";

export interface NavigationCallbacks {
  /** Once per epoch, also when there is no position: see `Fix.mode`. */
  onFix?(fix: Fix): void;
  onSky?(sky: Sky): void;
  onTimeMark?(mark: TimeMark): void;
  /** @internal In place of `onSky`, for a sky that was not merged. */
  onSkyPassed?(): void;
}

/** A protocol that a receiver sends beside NMEA, and that says more. What it reports is not taken from NMEA as well. */
export interface Leader {
  /** Asked once for each epoch of NMEA, which is dropped if it has reported that fix or is about to. */
  leadsFix(epoch: Fix): boolean;
  /** Asked for each GSV, which is dropped if it is reporting the sky. */
  leadsSky(): boolean;
}

/** The reused objects that a reader fills, and the way to report each. */
export class Output {
  readonly fix: Fix = new Fix();
  readonly mark: TimeMark = new TimeMark();
  /** It is made once the readers have said how much room they need, so a constructor must not use it. */
  sky!: Sky;
  /** @internal */
  leader?: Leader;
  private readonly to: NavigationCallbacks;

  /** @internal */
  constructor(to: NavigationCallbacks) {
    this.to = to;
  }

  reportFix(): void {
    if (this.to.onFix) this.to.onFix(this.fix);
  }

  /** While the sky is not `wanted`, a reader may call this without having filled it. */
  reportSky(): void {
    if (!this.sky.wanted) this.passSky();
    else if (this.to.onSky) this.to.onSky(this.sky);
  }

  /** @internal The receiver has sent a whole sky, but it was not merged. */
  passSky(): void {
    this.sky.count = 0;
    if (this.to.onSkyPassed) this.to.onSkyPassed();
  }

  reportMark(): void {
    if (this.to.onTimeMark) this.to.onTimeMark(this.mark);
  }
}
