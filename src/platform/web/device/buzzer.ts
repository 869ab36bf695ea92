/** The buzzer: a lamp, and a tone from the first time that the user touches the page, as browsers demand. */

/** In hertz; of full scale; and in seconds, to take the click off each end. */
const PITCH = 2000;
const LOUDNESS = 0.08;
const FADE = 0.003;

export class Buzzer {
  private volume: GainNode | undefined;

  constructor(
    private readonly lamp: HTMLElement,
    private readonly audible: HTMLInputElement,
  ) {
    for (const type of ["click", "keydown"]) addEventListener(type, () => this.wake(), { capture: true });
  }

  readonly sound = (on: boolean): void => {
    const { volume } = this;
    this.lamp.classList.toggle("lit", on);
    volume?.gain.setTargetAtTime(on && this.audible.checked ? LOUDNESS : 0, volume.context.currentTime, FADE);
  };

  private wake(): void {
    if (this.volume) return void (this.volume.context as AudioContext).resume();
    const context = new AudioContext();
    const tone = new OscillatorNode(context, { type: "square", frequency: PITCH });
    this.volume = new GainNode(context, { gain: 0 });
    tone.connect(this.volume).connect(context.destination);
    tone.start();
  }
}
