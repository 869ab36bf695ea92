/** The job that reads every group of settings that can be read. One that the receiver lacks stays unknown. */
import { NMEA } from "../../nmea/frame.js";
import { BINARY_PROTOCOL, NMEA_PROTOCOL } from "../codes.js";
import { isReadable, NO_GROUP, type Driver, type DriverLink } from "../driver.js";
import type { Exchange } from "../requests/exchange.js";
import { CONFIRMED, PENDING, TIMED_OUT } from "../requests/outcome.js";
import type { Job, Request } from "../requests/request.js";
import { SETTING_COUNT } from "./setting-ranges.js";
import { baud, fixInterval, parity, protocol } from "./setting.js";
import type { Settings } from "./settings.js";

/** The interval of the fixes is measured, for which the job waits so many times so many milliseconds. */
const MOST_PAUSES = 8;
const PAUSE = 500;

export function noteProtocol(settings: Settings, name: string | undefined): void {
  settings.saw(protocol, name === NMEA ? NMEA_PROTOCOL : BINARY_PROTOCOL);
}

/** Notes the settings that the link itself shows. The parity is known only once a command has been answered. */
export function readLink(link: DriverLink, settings: Settings): void {
  const { line } = link;
  // Where two protocols may share the line, only the fixes tell.
  if (link.protocol === NMEA || !(link.driver as Driver).base) noteProtocol(settings, link.protocol);
  if (!line.isSettable) return;
  settings.saw(baud, line.baud);
  settings.saw(parity, link.commandable ? line.parity : NaN);
}

export class Reading implements Job {
  private readonly link: DriverLink;
  private readonly exchange: Exchange;
  private readonly settings: Settings;
  /** As bits. */
  private groupsAsked = 0;
  private anyAnswered = false;
  private pauses = 0;

  constructor(link: DriverLink, exchange: Exchange, settings: Settings) {
    this.link = link;
    this.exchange = exchange;
    this.settings = settings;
  }

  run(request: Request): number {
    if (request.step === 0) this.begin();
    if (request.result === CONFIRMED) this.anyAnswered = true;
    readLink(this.link, this.settings);
    if (this.askNext()) return PENDING;
    if (isNaN(this.settings.actual[fixInterval]) && this.pauses < MOST_PAUSES) {
      this.pauses++;
      this.exchange.pause(PAUSE);
      return PENDING;
    }
    return this.anyAnswered || this.groupsAsked === 0 ? CONFIRMED : TIMED_OUT;
  }

  private begin(): void {
    for (let setting = 0; setting < SETTING_COUNT; setting++) this.settings.makeUnseen(setting);
    this.groupsAsked = 0;
    this.anyAnswered = false;
    this.pauses = 0;
  }

  private askNext(): boolean {
    const driver = this.link.driver as Driver;
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      if (this.settings.wasSeen(setting)) continue;
      const group = driver.groupOf?.(setting) ?? NO_GROUP;
      if (!isReadable(group) || this.groupsAsked & (1 << group)) continue;
      this.groupsAsked |= 1 << group;
      driver.read?.(group);
      return true;
    }
    return false;
  }
}
