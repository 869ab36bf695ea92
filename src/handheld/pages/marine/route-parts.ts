/** What the screens for routes share. */
import { Route, RouteFollower, Routes } from "../../marine-api.js";
import type { Handheld } from "../../api.js";

export class RouteParts {
  readonly routes: Routes;
  readonly follower: RouteFollower;
  private readonly draft = new Route();
  /** The slot that the draft is a copy of, and the store's `changes` when it was made. */
  private slot = -1;
  private changes = -1;

  constructor(handheld: Handheld) {
    this.routes = new Routes(handheld.navigator);
    this.follower = new RouteFollower(handheld.navigator, this.routes);
  }

  /** A stored route, to look at, or to change and then `store`. */
  open(slot: number): Route {
    if (slot !== this.slot || this.routes.changes !== this.changes) this.routes.get(this.draft, slot);
    this.slot = slot;
    this.changes = this.routes.changes;
    return this.draft;
  }

  store(): boolean {
    const stored = this.routes.put(this.slot, this.draft);
    this.changes = stored ? this.routes.changes : -1;
    return stored;
  }
}

/** For `handheld.part`. */
export function routeParts(handheld: Handheld): RouteParts {
  return new RouteParts(handheld);
}

export function followerOf(handheld: Handheld): RouteFollower {
  return handheld.part(routeParts).follower;
}
