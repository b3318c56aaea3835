// The photograph of the panel, and the controls that move it through time.
import type { Picture } from "../messages";
import { element, seconds } from "./dom";

const PICOSECONDS_PER_MS = 1e9;
const STEP = 10 * PICOSECONDS_PER_MS; // about one frame of the panel's

// How wide the dots are drawn, in pixels. A smaller picture is quicker to make.
const STILL_WIDTH = 1024;
const PLAYING_WIDTH = 640;

type Camera = (time: number, width: number) => Promise<Picture | null>;

export function drawPicture({ image, darkness }: Picture): void {
  const canvas = element<HTMLCanvasElement>("glass");
  canvas.width = image.width;
  canvas.height = image.height;
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  element("darkness").textContent = darkness;
}

export class Glass {
  time = 0;
  private end = 0;
  private readonly slider = element<HTMLInputElement>("seek");
  private animation: number | null = null;
  private isDrawing = false;
  private isStale = false;

  constructor(
    private readonly camera: Camera,
    private readonly onTime: (time: number) => void,
  ) {
    const steps = Number(this.slider.max);
    this.slider.oninput = () => this.goTo((this.slider.valueAsNumber / steps) * this.end);
    element("play").onclick = () => this.toggle();
  }

  /** Shows a new input at its end. */
  load(end: number): void {
    this.end = end;
    this.goTo(end);
  }

  goTo(time: number): void {
    this.pause();
    this.moveTo(time);
  }

  step(direction: number): void {
    this.goTo(this.time + direction * STEP);
  }

  toggle(): void {
    if (this.animation !== null) {
      this.goTo(this.time);
      return;
    }
    element("play").textContent = "Pause";
    this.time = this.time < this.end ? this.time : 0;
    this.playFrom(performance.now());
  }

  pause(): void {
    if (this.animation !== null) {
      cancelAnimationFrame(this.animation);
    }
    this.animation = null;
    element("play").textContent = "Play";
  }

  private playFrom(then: number): void {
    this.animation = requestAnimationFrame((now) => {
      const speed = Number(element<HTMLSelectElement>("speed").value);
      const time = this.time + Math.max(0, now - then) * PICOSECONDS_PER_MS * speed;
      if (time < this.end) {
        this.playFrom(now);
        this.moveTo(time);
      } else {
        this.goTo(this.end);
      }
    });
  }

  private moveTo(time: number): void {
    this.time = Math.max(0, Math.min(time, this.end));
    this.slider.valueAsNumber = (this.time / (this.end || 1)) * Number(this.slider.max);
    element("clock").textContent = `${seconds(this.time)} s`;
    this.slider.setAttribute("aria-valuetext", `${seconds(this.time)} seconds`);
    this.onTime(this.time);
    void this.redraw();
  }

  /** One picture is asked for at a time, so a slow input skips pictures and never lags behind. */
  private async redraw(): Promise<void> {
    this.isStale = true;
    if (this.isDrawing) {
      return;
    }
    this.setDrawing(true);
    while (this.isStale) {
      this.isStale = false;
      const width = this.animation === null ? STILL_WIDTH : PLAYING_WIDTH;
      const picture = await this.camera(this.time, width);
      if (picture !== null) {
        drawPicture(picture);
      }
    }
    this.setDrawing(false);
  }

  private setDrawing(isDrawing: boolean): void {
    this.isDrawing = isDrawing;
    element("glass").setAttribute("aria-busy", String(isDrawing));
  }
}
