/** Requests, run one at a time in the order given. Each that was taken ends exactly once. */
import { Request, type Job } from "./driver.js";
import { NO_RECEIVER, PENDING } from "./outcome.js";
import type { Receiver } from "./receiver.js";

/** Milliseconds that a request waits for a receiver to be found. */
const PATIENCE = 30000;
/** Ticket, kind, time queued, and four values. */
const FIELDS = 7;

export class Queue {
  readonly request: Request = new Request();
  /** The running request's. */
  job: Job | undefined = undefined;
  waiting = 0;
  private readonly receiver: Receiver;
  private readonly jobs: (Job | undefined)[] = [];
  private readonly fields: Float64Array;
  private head = 0;
  private lastTicket = 0;

  constructor(receiver: Receiver, capacity: number) {
    this.receiver = receiver;
    this.fields = new Float64Array(FIELDS * capacity);
    for (let i = 0; i < capacity; i++) this.jobs[i] = undefined;
  }

  isFull(): boolean {
    return this.waiting === this.jobs.length;
  }

  /** Gives a ticket, or 0 if there is no room. */
  add(job: Job, kind: number, a = NaN, b = NaN, c = NaN, d = NaN): number {
    if (this.isFull()) return 0;
    const place = (this.head + this.waiting++) % this.jobs.length;
    const fields = this.fields;
    let at = FIELDS * place;
    this.jobs[place] = job;
    this.receiver.restUntil = 0;
    fields[at++] = this.lastTicket = (this.lastTicket % 0x3fffffff) + 1;
    fields[at++] = kind;
    fields[at++] = this.receiver.now;
    fields[at++] = a;
    fields[at++] = b;
    fields[at++] = c;
    fields[at] = d;
    return this.lastTicket;
  }

  /** Runs a job that nobody waits for. Only while there is no `job`. */
  start(job: Job, kind: number): void {
    const request = this.request;
    this.job = job;
    request.kind = kind;
    request.since = this.receiver.now;
    request.ticket = request.step = request.result = 0;
    request.resumes = false;
  }

  /** Starts the oldest request that waits. */
  take(): void {
    const at = FIELDS * this.head;
    this.start(this.jobs[this.head] as Job, this.fields[at + 1]);
    this.request.ticket = this.fields[at];
    this.request.since = this.fields[at + 2];
    for (let i = 0; i < 4; i++) this.request.values[i] = this.fields[at + 3 + i];
    this.head = (this.head + 1) % this.jobs.length;
    this.waiting--;
    this.receiver.outbox.taken(this.request);
  }

  advance(): void {
    const { exchange } = this.receiver;
    const request = this.request;
    exchange.tick();
    if (exchange.result === PENDING) return;
    if (request.step > 0) request.result = exchange.result;
    const outcome = (this.job as Job).run(request);
    request.step++;
    this.receiver.work++;
    if (outcome === PENDING) exchange.tick();
    else this.end(outcome);
  }

  /** The link was lost, or is now another protocol's. */
  interrupt(): void {
    this.receiver.exchange.result = NO_RECEIVER;
    if (this.job && !this.request.resumes) this.end(NO_RECEIVER);
  }

  /** While there is no receiver, which has been so since `since`. */
  expire(since: number): void {
    const now = this.receiver.now;
    if (now - since < PATIENCE) return;
    if (!this.job && this.waiting && now - this.fields[FIELDS * this.head + 2] >= PATIENCE) this.take();
    if (this.job) this.end(NO_RECEIVER);
  }

  /** Ends all that are there now. */
  endAll(outcome: number): void {
    let left = this.waiting;
    this.receiver.exchange.result = outcome;
    if (this.job) this.end(outcome);
    for (; left > 0 && this.waiting > 0; left--) {
      this.take();
      this.end(outcome);
    }
  }

  private end(outcome: number): void {
    this.job = undefined;
    if (this.request.ticket) this.receiver.reportDone(this.request.ticket, outcome);
  }
}
