/**
 * The link's states and transitions.
 *
 * Hearing a receiver and commanding it are separate matters. A host without parity reads a receiver that has parity
 * perfectly, while none of its commands arrive; and many receivers have no wire to their input at all. So the link first
 * hunts until it hears frames, from when fixes flow, and then asks until it has an answer. Requests wait for the verdict.
 * Whatever casts doubt on that verdict, such as a restart, leads back to asking; silence leads back to hunting.
 *
 * `Link` raises the events, and does what each state calls for.
 */

/** Nothing is heard. Each line is tried in turn. */
export const HUNTING = 0;
/** As HUNTING, from the line that the receiver was told to take. What is known of its settings still holds. */
export const FOLLOWING = 1;
/** The receiver is heard, and is being hailed at each parity. Requests and polls wait. */
export const ASKING = 2;
/** It has answered on this line. */
export const ANSWERED = 3;
/** It has answered at no parity. Requests go out all the same, and will probably time out. */
export const UNANSWERED = 4;
/** It is being told to change its line or its protocol. Nothing else is sent. */
export const CHANGING = 5;

/** Frames have proved a receiver, or a protocol other than the last. */
export const HEARD = 0;
/** The hail was answered, or a whole round of them was not. */
export const ANSWER = 1;
export const GIVE_UP = 2;
/** The receiver has restarted, or left a request unanswered. */
export const DOUBT = 3;
/** It is time to ask again, or a change has come to nothing. */
export const RETRY = 4;
/** A change of line or protocol begins. */
export const CHANGE = 5;
/** The command to change the line has gone out. */
export const MOVE = 6;
export const SILENCE = 7;

const EVENTS = 8;
/** The event means nothing in this state. */
export const IGNORED = 255;
const _ = IGNORED;

// prettier-ignore
const TRANSITIONS = /*#__PURE__*/ new Uint8Array([
  //               HEARD   ANSWER    GIVE_UP     DOUBT   RETRY   CHANGE    MOVE       SILENCE
  /* HUNTING    */ ASKING, _,        _,          _,      _,      _,        _,         _,
  /* FOLLOWING  */ ASKING, _,        _,          _,      _,      _,        _,         _,
  /* ASKING     */ ASKING, ANSWERED, UNANSWERED, _,      _,      CHANGING, _,         HUNTING,
  /* ANSWERED   */ ASKING, _,        _,          ASKING, _,      CHANGING, _,         HUNTING,
  /* UNANSWERED */ ASKING, _,        _,          _,      ASKING, CHANGING, _,         HUNTING,
  /* CHANGING   */ ASKING, _,        _,          ASKING, ASKING, _,        FOLLOWING, FOLLOWING,
]);

export function transition(state: number, event: number): number {
  return TRANSITIONS[EVENTS * state + event];
}
