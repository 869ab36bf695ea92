/** Requests, run one at a time in the order given. Each that was taken ends exactly once. */
import type { Exchange, Sendable } from "./exchange.js";
import { Outbox } from "./outbox.js";
import { NO_RECEIVER, PENDING } from "./outcome.js";
import { ASK, INITIALISE, OWN, Request, SEND, UNASKED, type Job, type Reply } from "./request.js";
import type { Scheduler } from "../scheduler.js";

export interface QueueHost extends Scheduler {
  onDone(ticket: number, outcome: number): void;
}

/** Milliseconds that a request waits for a receiver to be found. */
const PATIENCE = 30000;
/** What is given in place of a ticket when there is no room. */
const FULL = 0;
const LAST_TICKET = 0x3fffffff;

/** A request that waits is a row of numbers, which takes far less memory than an object. */
const TICKET = 0;
const KIND = 1;
const SINCE = 2;
const ARGUMENT = 3;
/** An INITIALISE has these in place of an argument. */
const LATITUDE = 3;
const LONGITUDE = 4;
const HEIGHT = 5;
const TIME = 6;
const ROW = 7;

export class Queue {
  /** The running request, and its job if there is one. */
  readonly request: Request = new Request();
  job: Job | undefined = undefined;
  waiting = 0;
  readonly outbox: Outbox;
  private readonly host: QueueHost;
  private readonly exchange: Exchange;
  private readonly jobs: (Job | undefined)[] = [];
  private readonly replies: (Reply | undefined)[] = [];
  private readonly rows: Float64Array;
  private head = 0;
  private lastTicket = 0;

  constructor(host: QueueHost, exchange: Exchange, capacity: number, messageBytes: number) {
    this.host = host;
    this.exchange = exchange;
    this.outbox = new Outbox(messageBytes);
    this.rows = new Float64Array(ROW * capacity);
    for (let i = 0; i < capacity; i++) {
      this.jobs[i] = undefined;
      this.replies[i] = undefined;
    }
  }

  /** Gives a ticket, or 0 if there is no room. */
  add(job: Job, kind: number = OWN, argument: number = NaN): number {
    if (this.isFull()) return FULL;
    const place = this.freePlace();
    const row = ROW * place;
    this.lastTicket = (this.lastTicket % LAST_TICKET) + 1;
    this.jobs[place] = job;
    this.rows[row + TICKET] = this.lastTicket;
    this.rows[row + KIND] = kind;
    this.rows[row + SINCE] = this.host.now;
    this.rows[row + ARGUMENT] = argument;
    this.waiting++;
    this.host.wake();
    return this.lastTicket;
  }

  addPlace(job: Job, latitude: number, longitude: number, height: number, time: number): number {
    if (this.isFull()) return FULL;
    const row = ROW * this.freePlace();
    this.rows[row + LONGITUDE] = longitude;
    this.rows[row + HEIGHT] = height;
    this.rows[row + TIME] = time;
    return this.add(job, INITIALISE, latitude);
  }

  addMessage(job: Job, message: Sendable | Uint8Array, kind: number): number {
    if (this.isFull()) return FULL;
    if (!this.job) this.outbox.turnTo(0);
    const length = this.outbox.add(message);
    return length < 0 ? FULL : this.add(job, kind, length);
  }

  addQuestion(job: Job, message: Sendable | Uint8Array, reply: Reply | undefined, patience: number): number {
    if (this.isFull()) return FULL;
    const place = this.freePlace();
    this.replies[place] = reply;
    this.rows[ROW * place + TIME] = patience;
    return this.addMessage(job, message, ASK);
  }

  /** Runs a job that nobody waits for. Only while there is no `job`. */
  start(job: Job): void {
    const { request } = this;
    this.job = job;
    request.ticket = UNASKED;
    request.kind = OWN;
    request.since = this.host.now;
    request.step = 0;
    request.result = PENDING;
    request.resumes = false;
  }

  /** Starts the oldest request that waits. */
  take(): void {
    const { request, rows } = this;
    const row = ROW * this.head;
    this.start(this.jobs[this.head] as Job);
    request.ticket = rows[row + TICKET];
    request.kind = rows[row + KIND];
    request.since = rows[row + SINCE];
    request.argument = rows[row + ARGUMENT];
    request.latitude = rows[row + LATITUDE];
    request.longitude = rows[row + LONGITUDE];
    request.height = rows[row + HEIGHT];
    request.time = rows[row + TIME];
    request.reply = this.replies[this.head];
    this.head = (this.head + 1) % this.jobs.length;
    this.waiting--;
    this.outbox.turnTo(request.kind >= SEND ? request.argument : 0);
  }

  /** Gives the job its next step, once the exchange has ended. */
  advance(): void {
    const { exchange, request } = this;
    if (exchange.result === PENDING) return;
    if (request.step > 0) request.result = exchange.result;
    const outcome = (this.job as Job).run(request);
    request.step++;
    this.host.noteWork();
    if (outcome !== PENDING) this.end(outcome);
  }

  /** The link was lost, or is now another protocol's. */
  interrupt(): void {
    this.exchange.end(NO_RECEIVER);
    if (this.job && !this.request.resumes) this.end(NO_RECEIVER);
  }

  /** While there is no receiver, which has been so since `since`. */
  expire(since: number): void {
    const { now } = this.host;
    if (now - since < PATIENCE) return;
    if (!this.job && this.waiting && now - this.rows[ROW * this.head + SINCE] >= PATIENCE) this.take();
    if (this.job) this.end(NO_RECEIVER);
  }

  /** Ends all that are there now. */
  endAll(outcome: number): void {
    const count = this.waiting;
    this.exchange.end(outcome);
    if (this.job) this.end(outcome);
    for (let i = 0; i < count && this.waiting > 0; i++) {
      this.take();
      this.end(outcome);
    }
  }

  private isFull(): boolean {
    return this.waiting === this.jobs.length;
  }

  private freePlace(): number {
    return (this.head + this.waiting) % this.jobs.length;
  }

  private end(outcome: number): void {
    this.job = undefined;
    if (this.request.ticket !== UNASKED) this.host.onDone(this.request.ticket, outcome);
  }
}
