/**
 * What stands over everything else: first the navigator's alarms, the most urgent foremost; then the product's alarms;
 * then a question; then notices. Each waits its turn, so none hides another for good.
 */
import type { Format } from "../display/format.js";
import { checkLabel, numberOf, type Label } from "../display/label.js";
import { CENTRE, INVERSE, PLAIN } from "../display/lettering.js";
import { mix, type Screen } from "../display/screen.js";
import type { Text } from "../display/text.js";
import { ENTER } from "../input/key.js";
import { NO_ALARM } from "../navigator/alarms.js";
import { TURN } from "../navigator/event.js";
import type { Navigator } from "../navigator/navigator.js";
import type { Page } from "../page.js";
import { words } from "../words/english.js";
import { alarmMessage, fillAlarm, isLive } from "./alarm-messages.js";

export interface DialogHost {
  readonly navigator: Navigator;
  readonly format: Format;
  readonly hasButtons: boolean;
}

/** What a message is. */
const FREE = 0;
const NOTICE = 1;
const ALARM = 2;

interface Message {
  kind: number;
  text: Label;
  /** For its blank. */
  count: number;
}

/** Messages that can wait without allocating, and the most that can wait at all. */
const PREPARED = 3;
const MOST_WAITING = 32;
const BODY_LINES = 2;

function styleOf(line: number, isAlarm: boolean): number {
  if (line > 0) return CENTRE + PLAIN;
  return isAlarm ? CENTRE + INVERSE : CENTRE;
}

function freeMessage(): Message {
  return { kind: FREE, text: words.notice, count: 0 };
}

export class Dialog<C extends DialogHost> implements Page {
  private readonly context: C;
  /** In the order in which they came. The free ones are last. */
  private readonly messages: Message[] = [];
  private question: Label | undefined = undefined;
  private onYes: ((context: C, subject: number) => void) | undefined = undefined;
  private subject = 0;

  constructor(context: C) {
    this.context = context;
    for (let i = 0; i < PREPARED; i++) this.messages.push(freeMessage());
  }

  get title(): Label {
    if (this.alarm() === TURN && this.alarmCount() === 1) return words.route;
    if (this.alarmCount() > 0) return words.alarm;
    return this.question ? words.confirm : words.notice;
  }

  isOpen(): boolean {
    return this.messages[0].kind !== FREE || this.question !== undefined || this.alarm() !== NO_ALARM;
  }

  isAsking(): boolean {
    return this.question !== undefined && this.alarmCount() === 0;
  }

  alarmCount(): number {
    let count = this.context.navigator.alarms.count();
    for (let i = 0; i < this.messages.length; i++) if (this.messages[i].kind === ALARM) count++;
    return count;
  }

  /** One that is waiting already is not added again. */
  tell(text: Label, sounds: boolean, count: number): void {
    const messages = this.messages;
    const kind = sounds ? ALARM : NOTICE;
    let at = 0;
    checkLabel(text);
    while (at < messages.length && messages[at].kind !== FREE && !isSame(messages[at], kind, text)) at++;
    if (at === MOST_WAITING) return;
    if (at === messages.length) messages.push(freeMessage());
    messages[at].kind = kind;
    messages[at].text = text;
    messages[at].count = count;
  }

  ask(question: Label, onYes: (context: C, subject: number) => void, subject: number): void {
    this.question = checkLabel(question);
    this.onYes = onYes;
    this.subject = subject;
  }

  /** An alarm does this, lest a second press of the key that silences it should answer the question. */
  withdrawQuestion(): void {
    this.question = undefined;
  }

  press(key: number): void {
    const onYes = this.onYes;
    if (this.alarm() !== NO_ALARM) this.context.navigator.alarms.acknowledge();
    else if (!this.isAsking()) this.remove(this.foremost());
    else {
      this.question = undefined;
      if (key === ENTER) onYes?.(this.context, this.subject);
    }
  }

  draw(screen: Screen): void {
    const { rest, row, text } = screen;
    const alarms = this.alarmCount();
    const footerY = screen.takeBottom(row);
    const lineHeight = Math.max(row, rest.height >> 2);
    const message = this.message();
    // Any other change of the message comes with a key or an event, after which every cell is written anyway.
    const signature = mix(numberOf(message), alarms);
    screen.take(screen.unit);
    for (let line = 0; line <= BODY_LINES; line++) {
      const height = line === 0 ? rest.height - BODY_LINES * lineHeight : lineHeight;
      const y = screen.take(height);
      if (!isLive(this.alarm(), line) && !screen.differs(signature)) continue;
      this.writeLine(text, message, line);
      screen.cell(rest.x, y, rest.width, height, styleOf(line, alarms > 0));
    }
    if (!screen.differs(signature)) return;
    if (alarms > 1) text.counted(words.moreAlarms, alarms - 1);
    else if (!this.context.hasButtons) text.label(this.isAsking() ? words.yesOrNo : words.pressAnyKey);
    screen.cell(0, footerY, rest.width, row, CENTRE + PLAIN);
  }

  private message(): Label {
    const alarm = this.alarm();
    if (alarm !== NO_ALARM) return alarmMessage(this.context.navigator, alarm);
    return this.isAsking() ? (this.question as Label) : this.messages[this.foremost()].text;
  }

  private writeLine(text: Text, message: Label, line: number): void {
    const { navigator, format } = this.context;
    const alarm = this.alarm();
    text.label(message, line);
    if (!text.hasBlank(message, line)) return;
    if (alarm !== NO_ALARM) fillAlarm(navigator, alarm, line, format, text);
    else text.number(this.messages[this.foremost()].count);
    text.afterBlank(message, line);
  }

  private alarm(): number {
    return this.context.navigator.alarms.first();
  }

  /** The index of the first alarm among the messages, or else of the first message. */
  private foremost(): number {
    for (let i = 0; i < this.messages.length; i++) if (this.messages[i].kind === ALARM) return i;
    return 0;
  }

  private remove(index: number): void {
    const messages = this.messages;
    const removed = messages[index];
    for (let i = index + 1; i < messages.length; i++) messages[i - 1] = messages[i];
    removed.kind = FREE;
    messages[messages.length - 1] = removed;
  }
}

/** Labels are compared by their letters, which is quick on every engine. */
function isSame(message: Message, kind: number, text: Label): boolean {
  if (message.kind !== kind || message.text.length !== text.length) return false;
  for (let i = 0; i < text.length; i++) if (message.text[i] !== text[i]) return false;
  return true;
}
