// Every screen of the handheld, for checking and for looking at.
import { key, preference, words } from "../../src/handheld/index.js";
import { from, named, start } from "./handheld.js";

export const VOYAGE = { route: [from(0, 0, 0), from(600, 300, 100), from(700, 900, 180), from(3000, 2000, 600)] };

/** Calls `see` with a name while each screen is shown. `prepare` may set the handheld up first. */
export function visitScreens(options, see, { model = VOYAGE, prepare = () => {} } = {}) {
  const it = start(model, options);
  const { handheld, navigator, simulator } = it;
  const pages = handheld.options.pages.length;
  const show = (name, script = "0.1") => (it.use(script), see(name, it));
  const clear = () => {
    while (handheld.view().isOpen?.()) handheld.press(key.BACK);
  };
  const onPage = (index) => (clear(), handheld.turnTo(index));
  const tour = (state) => {
    for (let page = 0; page < pages; page++) {
      onPage(page);
      show(`page ${page} ${state}`);
    }
  };
  /** Opens each row of the list that is showing, and of those that it leads to. */
  function explore(name, reopen, depth) {
    const rows = handheld.view().list?.count(handheld, handheld.view().subject) ?? 0;
    for (let row = 0; row < Math.min(rows, 24); row++) {
      const enter = () => {
        reopen();
        handheld.view().selected = row;
        handheld.press(key.ENTER);
      };
      const list = (reopen(), handheld.view().list);
      handheld.view().selected = row;
      show(`${name}, on row ${row}`);
      if (!isHarmless(list, row)) continue;
      enter();
      if (handheld.view().list === list) continue;
      show(`${name}, row ${row} opened`);
      if (depth > 1 && handheld.view().list?.isMenu) explore(`${name}, row ${row}`, enter, depth - 1);
    }
  }
  /** Rows that only change a value would change the screens that follow. */
  const isHarmless = (list, row) => !list.isMenu || list.rowAt(handheld, row).open;

  simulator.faults.unplugged = true;
  it.run(2);
  tour("with no receiver");
  simulator.faults.unplugged = false;
  it.run(20);
  tour("under way");
  ["Harbour", "Buoy 7", "Reef"].forEach((name, i) =>
    handheld.waypoints.put(i, named(name, from(800 + 900 * i, 1100 - 500 * i))),
  );
  prepare(it);
  it.run(100);
  navigator.goTo(0);
  it.run(30);
  tour("guiding");
  for (let page = 0; page < pages; page++) {
    onPage(page);
    if (handheld.view().list) explore(`page ${page}`, () => (navigator.anchor.disarm(), onPage(page)), 2);
    else if (handheld.view().press) show(`page ${page} after enter`, "enter");
  }
  onPage(0);
  show("marked", "mark");
  handheld.settings.set(preference.anchorRadius, 200);
  navigator.anchor.drop(200, 40, 60);
  it.run(15);
  onPage(pages + 1);
  show("anchor");
  show("anchor's menu", "enter");
  show("overboard alarm", "long:mark");
  clear();
  show("overboard", "12");
  for (const [name, message] of Object.entries(words)) {
    if (!/^(alarm|ask)[A-Z]|Damaged|Full|Hidden|Failed$|Newer|Deleted|ToMark|overboardFirst/.test(name)) continue;
    if (handheld.screen.text.countOf(message) !== 3) continue;
    clear();
    handheld.notify(message, 1600);
    show(`dialog ${name}`);
  }
  simulator.faults.lostSky = true;
  it.run(20);
  show("alarms");
  tour("after losing the fix");
}
