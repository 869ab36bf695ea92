/** A u-blox: its start-up text, its two protocols, and how it answers. */
import type { UbxFrame } from "../../core/index.js";
import { HEADER_BYTES, UBX } from "../../core/ubx/frame.js";
import { layouts } from "../../layouts/index.js";
import { encodeMessage, type Values } from "../../messages/index.js";
import type { DeviceOptions, Fields } from "../device.js";
import type { Epoch } from "../module/epoch.js";
import type { Sentence } from "../module/framing.js";
import type { Settings } from "../module/memory.js";
import { Module } from "../module/module.js";
import { ERROR, NOTICE, textSentence, WARNING } from "../module/sentences.js";
import type { Start, Tuning } from "../navigator.js";
import type { World } from "../world.js";
import { CFG_COMMANDS } from "./cfg-commands.js";
import { KEY_COMMANDS } from "./key-commands.js";
import { UBLOX_MODELS, type UbloxModel } from "./models.js";
import { REPORTS } from "./reports.js";
import { messageWith } from "./settings.js";

const CFG_CLASS = 0x06;
const FLAT_FIX_MODE = 1;
const MOST_FRAMING_ERRORS = 100;
/** Of CFG-RST: the starts by what they clear, and the modes. */
const STARTS: Start[] = ["hot", "warm"];
const WHOLE_RESETS = [0, 1];
const GNSS_RESET = 2;

const verdictOn = (id: number, obeyed: boolean): Uint8Array =>
  encodeMessage(UBX, obeyed ? "ack" : "nak", { commandClass: id >> 8, commandId: id & 0xff });

export class Ublox extends Module<UbloxModel> {
  /** In the present second. */
  private framingErrors = 0;

  constructor(world: World, options: DeviceOptions) {
    super(world, options, UBLOX_MODELS[options.model]);
    if (options.binary) this.preset({ ...this.model.binary, nmeaOut: 0 });
  }

  override tuning(): Tuning {
    return { ...super.tuning(), flat: this.memory.inForce.fixMode === FLAT_FIX_MODE };
  }

  frame(layout: string, fields: Values): void {
    if (this.memory.inForce.ubxOut) this.send(encodeMessage(UBX, layout, fields));
  }

  protected override askedInterval({ interval, measurements }: Settings): number {
    return interval * measurements;
  }

  protected announce(): void {
    const { banner, extensions } = this.model;
    for (const text of ["u-blox AG - www.u-blox.com", ...banner, ...extensions]) this.say(NOTICE, text);
  }

  protected override report(phase: number): void {
    if (phase === 0) {
      if (this.inputIsOff) this.say(WARNING, "More than 100 frame errors, UART RX was disabled");
      this.framingErrors = 0;
    }
    super.report(phase);
  }

  protected override sendMessage(name: string, epoch: Epoch): void {
    const report = REPORTS[name];
    const fields = report?.fields(epoch);
    if (report && fields) this.frame(report.layout, fields);
    if (!report && this.memory.inForce.nmeaOut) super.sendMessage(name, epoch);
  }

  protected override afterOverflow(): void {
    this.say(ERROR, "txbuf alloc");
  }

  protected override listen(bytes: Uint8Array, garbled?: boolean): void {
    if (garbled) this.framingErrors += bytes.length;
    if (!this.inputIsOff) super.listen(bytes);
  }

  /** It complains of any other maker's sentence. */
  protected obeySentence([address]: Sentence): void {
    if (!this.memory.inForce.nmeaIn || !/^P(?!UBX)[A-Z]{3}/.test(address)) return;
    this.conclude(false);
    this.say(WARNING, `${address.slice(0, "PMTK".length)} inv format`);
  }

  protected override obeyFrame(frame: UbxFrame): void {
    if (!this.memory.inForce.ubxIn) return;
    const { id, length } = frame;
    if (id >> 8 !== CFG_CLASS) return this.conclude(length === 0 && this.answerPoll(id));
    const { name = "", fields = {} } = this.commandIn(frame) ?? {};
    if (name === "cfgRst") return this.conclude(this.obeyReset(id, fields));
    const command = (this.model.keyed ? KEY_COMMANDS : CFG_COMMANDS)[name];
    const obeyed = command !== undefined && command(this, fields) !== false;
    this.conclude(obeyed, this.memory.inForce.ubxOut ? verdictOn(id, obeyed) : undefined);
  }

  private get inputIsOff(): boolean {
    return this.model.guardsInput && this.framingErrors > MOST_FRAMING_ERRORS;
  }

  private say(kind: number, text: string): void {
    if (this.memory.inForce.nmeaOut) this.send(textSentence(this.model.dialect.talker, kind, text));
  }

  /** The poll of CFG-PRT that names its port has no layout. */
  private commandIn(frame: UbxFrame): { name: string; fields: Fields } | undefined {
    const namesPort = frame.id === layouts[UBX].pollPort.id && frame.length === 1;
    return namesPort ? { name: "pollPort", fields: { port: frame.bytes[frame.start] } } : this.understand(frame);
  }

  private answerPoll(id: number): boolean {
    const { software, hardware, extensions } = this.model;
    const name = messageWith(id, this.model);
    if (name) this.sendMessage(name, this.latestEpoch());
    else if (id !== layouts[UBX].monVer.id) return false;
    else this.frame("monVer", { software, hardware, lines: extensions.map((text) => ({ text })) });
    return true;
  }

  private obeyReset(id: number, { clear, mode }: Fields): boolean {
    const start = STARTS[clear] ?? "cold";
    if (mode !== GNSS_RESET && !WHOLE_RESETS.includes(mode)) return false;
    if (this.world.faults.emptyPromises) return true;
    if (mode === GNSS_RESET) {
      this.navigator.restart(start);
    } else {
      this.reboot(start, true);
      if (this.tossCoin()) this.send(verdictOn(id, true).subarray(0, HEADER_BYTES));
    }
    return true;
  }
}
