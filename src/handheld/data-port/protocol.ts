/**
 * The sentences by which `jupiter waypoints` moves data, as docs/data-port.md gives them. Each is $PJGP, a sequence
 * number that the reply repeats, and a letter. A request does the same however often it comes, so it can be repeated.
 */
import * as Char from "../../core/characters.js";

/** Requests. */
export const ASK_SUMMARY = Char.S;
export const ASK_WAYPOINT = Char.w;
export const ASK_ROUTE = Char.r;
export const ASK_POINT = Char.p;
export const ASK_TRACK = Char.t;
export const COMMIT_ROUTE = Char.C;

/** These carry data, in either direction. */
export const WAYPOINT = Char.W;
export const ROUTE = Char.R;
export const POINT = Char.P;
export const TRACK_POINT = Char.T;

/** Replies. */
export const SUMMARY = Char.s;
export const DONE = Char.K;
/** There is no more of what was asked for. */
export const END = Char.E;
export const FULL = Char.F;
export const REFUSED = Char.X;
export const NOT_STORED = Char.N;

/** The track points that one request brings. */
export const TRACK_BATCH = 10;
