// The page's end of the worker. Only the latest job is heard of.
import type { Answers, FromWorker, Job, Modules, ToWorker, Verdict } from "./protocol";

export interface Listener {
  progress(answered: number, asked: number): void;
  verdict(verdict: Verdict): void;
  /** If it comes after a verdict, only the diagnosis has failed. */
  failure(reason: string): void;
}

/** A job that is no longer wanted may go on for so long, since a new worker takes about as long to start. */
const GRACE_MILLISECONDS = 300;

export class Checker {
  private worker?: Worker;
  private answers: Answers = {};
  private isBusy = false;
  private isWanted = false;
  private waiting?: Job;
  private grace?: number;

  constructor(
    private readonly modules: Modules,
    private readonly listener: Listener,
  ) {}

  check(job: Job): void {
    this.cancel();
    this.waiting = job;
    this.startWaiting();
  }

  cancel(): void {
    this.isWanted = false;
    this.waiting = undefined;
    if (this.isBusy) this.grace ??= window.setTimeout(() => this.replaceWorker(), GRACE_MILLISECONDS);
  }

  private send(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  private startWorker(): void {
    const worker = new Worker("worker.js");
    const hear = (message: FromWorker): void => {
      if (worker === this.worker) this.hear(message);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => hear(data);
    worker.onerror = (event) => hear({ type: "failed", reason: event.message || "its script could not be loaded" });
    this.worker = worker;
    this.send({ type: "start", modules: this.modules });
  }

  private startWaiting(): void {
    if (this.isBusy || !this.waiting) return;
    if (!this.worker) this.startWorker();
    this.send({ type: "check", job: this.waiting, answers: this.answers });
    this.waiting = undefined;
    this.isBusy = this.isWanted = true;
  }

  private replaceWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish();
  }

  private finish(): void {
    clearTimeout(this.grace);
    this.grace = undefined;
    this.isBusy = this.isWanted = false;
    this.startWaiting();
  }

  private hear(message: FromWorker): void {
    switch (message.type) {
      case "progress":
        if (this.isWanted) this.listener.progress(message.answered, message.asked);
        return;
      case "verdict":
        if (this.isWanted) this.listener.verdict(message);
        return;
      case "answers":
        this.answers = message.answers;
        return;
      case "done":
        return this.finish();
      case "failed":
        if (this.isWanted) this.listener.failure(message.reason);
        return this.replaceWorker();
    }
  }
}
