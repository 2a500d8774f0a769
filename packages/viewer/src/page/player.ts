import type { EngineAnswer } from "../messages.js";
import type { Navigation } from "./navigation.js";
import type { Store } from "./store.js";

/** In Hz. Sound above this is slowed down until it is below the second. */
const [AUDIBLE, COMFORTABLE] = [24000, 10000];

/** Plays the selected box, or else the view. */
export class Player {
  readonly #store: Store;
  readonly #navigation: Navigation;
  #context: AudioContext | undefined;
  #node: AudioBufferSourceNode | undefined;
  isPlaying = false;

  constructor(store: Store, navigation: Navigation) {
    this.#store = store;
    this.#navigation = navigation;
  }

  toggle(): void {
    if (this.isPlaying) return this.stop();
    const { scene, selected, saved, prediction } = this.#store;
    if (!scene) return;
    const { time, band } =
      selected !== undefined
        ? this.#store.boxOf(selected)
        : prediction
          ? this.#store.boxOfPrediction(prediction)
          : this.#navigation.view;
    const { sampleRate = 0, complex } = scene.picture;
    const highest = !saved.bandOnly ? sampleRate / 2 : complex ? band[1] - band[0] : band[1];
    const needed = Math.max(
      highest > AUDIBLE ? 2 ** Math.ceil(Math.log2(highest / COMFORTABLE)) : 1,
      sampleRate / 384000,
    );
    // A browser lets sound start only from a gesture of the user's, which this is.
    this.#context ??= new AudioContext();
    this.isPlaying = true;
    this.#store.send({
      kind: "sound",
      time,
      band: saved.bandOnly ? band : undefined,
      slowdown: saved.slowdown || needed,
    });
    this.#store.changed("controls");
  }

  play({ samples, sampleRate, time }: EngineAnswer & { kind: "sound" }): void {
    const context = this.#context;
    if (!context || !this.isPlaying || this.#node) return;
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    buffer.getChannelData(0).set(samples);
    const node = (this.#node = new AudioBufferSourceNode(context, { buffer }));
    node.connect(context.destination);
    node.onended = () => this.#node === node && this.stop();
    node.start();
    const started = context.currentTime;
    const follow = () => {
      if (this.#node !== node) return;
      this.#store.playhead =
        time[0] + ((context.currentTime - started) / buffer.duration) * (time[1] - time[0]);
      this.#store.changed("canvas");
      requestAnimationFrame(follow);
    };
    follow();
  }

  stop(): void {
    if (!this.isPlaying) return;
    this.#node?.stop();
    this.#node = this.#store.playhead = undefined;
    this.isPlaying = false;
    this.#store.changed("controls");
  }
}
