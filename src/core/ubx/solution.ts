/**
 * Gathers an epoch's position and motion, in whatever order its messages come. PVT prevails over all the others, and
 * POSLLH and VELNED over what SOL gives in ECEF.
 */
import { AUTONOMOUS, DEAD_RECKONED, DIFFERENTIAL, RTK_FIXED, RTK_FLOAT, SURVEYED } from "../kit.js";
import { clearFix, clearSolution, Fix, FIX_2D, FIX_3D, fromEcef, NO_FIX } from "../kit.js";
import type { Counters, Vector } from "../kit.js";
import { UBX } from "./frame.js";
import * as posLlh from "./generated/navPosLlh.js";
import * as pvt from "./generated/navPvt.js";
import * as sol from "./generated/navSol.js";
import * as status from "./generated/navStatus.js";
import * as velNed from "./generated/navVelNed.js";
import { POSLLH, PVT, SOL, VELNED } from "./kinds.js";

/** Values of `fixType`, and of `rtk`. */
const TYPE_RECKONED = 1;
const TYPE_2D = 2;
const TYPE_TIME_ONLY = 5;
const NO_RTK = 0;
const FLOAT_RTK = 1;
const FIXED_RTK = 2;

const DEGREES = 180 / Math.PI;
/** In metres. A receiver with no position sends the centre of the Earth. */
const LOWEST = -100000;

export class Solution {
  readonly draft: Fix = new Fix();
  private readonly counters: Counters;
  private readonly place: Vector = { x: 0, y: 0, z: 0 };
  private readonly velocity: Vector = { x: 0, y: 0, z: 0 };

  constructor(counters: Counters) {
    this.counters = counters;
    this.draft.protocol = UBX;
  }

  clear(): void {
    clearFix(this.draft);
  }

  readPvt(frame: pvt.Frame): void {
    const draft = this.draft;
    const valid = pvt.fixOk(frame) && !pvt.placeInvalid(frame);
    this.judge(pvt.fixType(frame), valid, pvt.differential(frame), pvt.rtk(frame));
    draft.satellitesUsed = pvt.satellitesUsed(frame);
    draft.latitude = pvt.latitude(frame);
    draft.longitude = pvt.longitude(frame);
    draft.height = pvt.height(frame);
    draft.altitude = pvt.altitude(frame);
    draft.horizontalError = pvt.horizontalError(frame);
    draft.verticalError = pvt.verticalError(frame);
    draft.speed = pvt.speed(frame);
    draft.track = pvt.track(frame);
    draft.climb = 0 - pvt.down(frame);
    draft.speedError = pvt.speedError(frame);
    draft.magneticVariation = pvt.variationValid(frame) ? pvt.magneticVariation(frame) : NaN;
  }

  /** `kinds` are those that the epoch has had, here and below. */
  readSol(frame: sol.Frame, kinds: number): void {
    if (kinds & PVT) return;
    const { draft, place, velocity } = this;
    this.judge(sol.fixType(frame), sol.fixOk(frame), sol.differential(frame), NO_RTK);
    draft.satellitesUsed = sol.satellitesUsed(frame);
    if (!(kinds & VELNED)) draft.speedError = sol.speedError(frame);
    place.x = sol.x(frame);
    place.y = sol.y(frame);
    place.z = sol.z(frame);
    velocity.x = sol.vx(frame);
    velocity.y = sol.vy(frame);
    velocity.z = sol.vz(frame);
  }

  readStatus(frame: status.Frame, kinds: number): void {
    if (kinds & (PVT | SOL)) return;
    this.judge(status.fixType(frame), status.fixOk(frame), status.differential(frame), NO_RTK);
  }

  readPosition(frame: posLlh.Frame, kinds: number): void {
    if (kinds & PVT) return;
    const draft = this.draft;
    draft.latitude = posLlh.latitude(frame);
    draft.longitude = posLlh.longitude(frame);
    draft.height = posLlh.height(frame);
    draft.altitude = posLlh.altitude(frame);
    draft.horizontalError = posLlh.horizontalError(frame);
    draft.verticalError = posLlh.verticalError(frame);
  }

  readVelocity(frame: velNed.Frame, kinds: number): void {
    if (kinds & PVT) return;
    const draft = this.draft;
    draft.speed = velNed.speed(frame);
    draft.track = velNed.track(frame);
    draft.climb = 0 - velNed.down(frame);
    draft.speedError = velNed.speedError(frame);
  }

  /** Makes the draft ready to report, but for its time. */
  finish(kinds: number): void {
    const draft = this.draft;
    if (draft.mode === NO_FIX || !(kinds & (PVT | SOL | POSLLH))) return clearSolution(draft);
    if (!(kinds & (PVT | POSLLH))) fromEcef(draft, this.place);
    if (!(Math.abs(draft.latitude) <= 90 && Math.abs(draft.longitude) <= 180 && draft.height > LOWEST)) {
      this.counters.malformed++;
      return clearSolution(draft);
    }
    if (kinds & SOL && !(kinds & (PVT | VELNED))) this.convertVelocity();
    draft.geoidSeparation = draft.height - draft.altitude;
    if (draft.track < 0 || draft.track >= 360) draft.track = ((draft.track % 360) + 360) % 360;
  }

  private judge(type: number, valid: boolean, differential: boolean, rtk: number): void {
    const draft = this.draft;
    if (!valid || type < TYPE_RECKONED || type > TYPE_TIME_ONLY) draft.mode = NO_FIX;
    else draft.mode = type > TYPE_2D ? FIX_3D : FIX_2D;
    if (type === TYPE_RECKONED) draft.status = DEAD_RECKONED;
    else if (type === TYPE_TIME_ONLY) draft.status = SURVEYED;
    else if (rtk === FIXED_RTK) draft.status = RTK_FIXED;
    else if (rtk === FLOAT_RTK) draft.status = RTK_FLOAT;
    else draft.status = differential ? DIFFERENTIAL : AUTONOMOUS;
  }

  /** Turns SOL's velocity into east, north and up. Its place gives the longitude's sine and cosine, which are dear. */
  private convertVelocity(): void {
    const { draft, place, velocity } = this;
    // At a pole there is no east.
    const fromAxis = Math.sqrt(place.x * place.x + place.y * place.y) || NaN;
    const east = (velocity.y * place.x - velocity.x * place.y) / fromAxis;
    const outward = (velocity.x * place.x + velocity.y * place.y) / fromAxis;
    const sine = Math.sin(draft.latitude / DEGREES);
    const cosine = Math.sqrt(1 - sine * sine);
    const north = velocity.z * cosine - outward * sine;
    draft.speed = Math.sqrt(east * east + north * north);
    draft.track = draft.speed > 0 ? Math.atan2(east, north) * DEGREES : NaN;
    draft.climb = velocity.z * sine + outward * cosine || 0;
  }
}
