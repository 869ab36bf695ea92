/** GPX in and out, for the store of this handheld or of a real one. */
import { routeFeature, type Handheld } from "../../../handheld/index.js";
import { InputError } from "../../../messages/input-error.js";
import { exportGpx, importGpx, LocalStore, TransferError, type Store } from "../../../transfer/index.js";
import { byId, download, offerFile, setText } from "../dom.js";
import { readGpxFile } from "../files.js";
import { attempt, sentenceOf } from "../notices.js";
import { choosePort, hasSerial, type SerialPort } from "../serial/port.js";
import { withRemoteStore } from "../serial/remote.js";

const EXPORT_NAME = "handheld.gpx";

interface Report {
  summary: string;
  notes: string[];
}

const REMEDIES = {
  near: "With a fix, the handheld on this page takes the nearest.",
  tracksAsRoutes: "Choose “Tracks as routes” to import its tracks.",
};

function explain(error: unknown): string {
  const remedy = error instanceof TransferError && error.remedy ? REMEDIES[error.remedy] : "";
  return `${sentenceOf(error)} ${remedy}`.trimEnd();
}

export class TransferPanel {
  private readonly controls = byId<HTMLFieldSetElement>("transfer");
  private readonly progress = byId<HTMLProgressElement>("progress");
  /** Of the real handheld, when that is the one meant. */
  private port: SerialPort | undefined;
  private work: Promise<void> = Promise.resolve();

  constructor(private readonly handheld: () => Handheld | undefined) {
    byId("store-here").addEventListener("click", () => this.aimAt(undefined));
    byId("store-real").addEventListener("click", () =>
      attempt(async () => this.aimAt((await choosePort()) ?? this.port)),
    );
    byId<HTMLButtonElement>("store-real").disabled = !hasSerial;
    offerFile(byId("import"), (file) => this.importFile(file));
    byId("export").addEventListener("click", () => this.exportFile());
  }

  importFile(file: File): Promise<void> {
    return this.inTurn(async () => {
      const gpx = await readGpxFile(file);
      const tracksAsRoutes = byId<HTMLInputElement>("tracks-as-routes").checked;
      const options = { near: this.place(), tracksAsRoutes, onProgress: this.onProgress };
      const { summary, notes } = await this.withStore((store) => importGpx(store, gpx, options));
      return { summary: `${file.name}: ${summary}`, notes: [...gpx.problems, ...notes] };
    });
  }

  private exportFile(): Promise<void> {
    return this.inTurn(async () => {
      const options = { track: byId<HTMLInputElement>("with-track").checked, onProgress: this.onProgress };
      const text = await this.withStore((store) => exportGpx(store, options));
      download(new Blob([text], { type: "application/gpx+xml" }), EXPORT_NAME);
      return { summary: `Saved as ${EXPORT_NAME}.`, notes: [] };
    });
  }

  private aimAt(port: SerialPort | undefined): void {
    this.port = port;
    byId("store-here").ariaPressed = String(!port);
    byId("store-real").ariaPressed = String(Boolean(port));
  }

  /** Where this handheld is, for choosing among more waypoints than fit. That says nothing of a real one. */
  private place(): { latitude: number; longitude: number } | undefined {
    const handheld = this.handheld();
    if (this.port || !handheld?.hasFix()) return undefined;
    const { latitude, longitude } = handheld.navigator.here;
    return { latitude, longitude };
  }

  private withStore<Result>(work: (store: Store) => Promise<Result>): Promise<Result> {
    if (this.port) return withRemoteStore(this.port, work);
    const handheld = this.handheld();
    if (!handheld) throw new InputError("The handheld is switched off.");
    return work(new LocalStore(handheld.navigator, handheld.part(routeFeature).routes));
  }

  private readonly onProgress = (done: number, total: number): void => {
    this.progress.value = done / Math.max(1, total);
  };

  /** Files that are dropped together, or during a transfer, wait for it. */
  private inTurn(transfer: () => Promise<Report>): Promise<void> {
    this.work = this.work.then(async () => {
      this.setBusy(true);
      this.report({ summary: "", notes: [] }, false);
      await transfer().then(
        (report) => this.report(report, false),
        (error) => this.report({ summary: explain(error), notes: [] }, true),
      );
      this.setBusy(false);
    });
    return this.work;
  }

  private setBusy(isBusy: boolean): void {
    this.controls.disabled = isBusy;
    this.progress.hidden = !isBusy;
    this.progress.removeAttribute("value");
  }

  private report({ summary, notes }: Report, hasFailed: boolean): void {
    setText(byId("transfer-summary"), summary);
    byId("transfer-summary").classList.toggle("failed", hasFailed);
    setText(byId("transfer-notes"), notes.join("\n"));
    if (summary) byId("transfer-summary").scrollIntoView({ block: "nearest" });
  }
}
