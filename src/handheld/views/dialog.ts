/** A notice, an alarm or a question, over whatever else is shown. */
import { CENTRE, INVERSE, type Screen } from "../display/screen.js";
import { label, type Label } from "../display/text.js";
import { ENTER } from "../input/key.js";
import type { Asker, Page } from "../page.js";

const NOTICE = label("Notice");
const ALARM = label("ALARM");
const CONFIRM = label("Confirm");
const HINTS = label("Press any key|Enter: yes   Back: no");

export class Dialog implements Page {
  title: Label = NOTICE;
  /** A heading and two lines; undefined while the dialog is closed. */
  message: Label | undefined = undefined;
  sounding = false;
  private asker: Asker | undefined = undefined;
  private topic = 0;

  /** Nothing but another alarm replaces an alarm. */
  open(message: Label, alarm: boolean, asker?: Asker, topic = 0): void {
    if (this.sounding && !alarm) return;
    this.title = alarm ? ALARM : asker ? CONFIRM : NOTICE;
    this.message = message;
    this.sounding = alarm;
    this.asker = asker;
    this.topic = topic;
  }

  draw(screen: Screen): void {
    for (let line = 0; line < 3; line++) {
      screen.text.label(this.message as Label, line);
      if (line === 0)
        screen.cell(0, screen.row + 3, screen.width, 2 * screen.row, CENTRE + (this.sounding ? INVERSE : 0));
      else screen.cell(0, (line + 2) * screen.row + 4, screen.width, screen.row, CENTRE);
    }
    screen.text.label(HINTS, this.asker ? 1 : 0);
    screen.line(6, CENTRE);
  }

  press(key: number): void {
    this.message = undefined;
    this.sounding = false;
    if (this.asker && key === ENTER) this.asker.answered(this.topic);
  }
}
