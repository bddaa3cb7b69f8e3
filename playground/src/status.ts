// The bar that says how the check stands. Only the verdict on the text as it is now sets `data-status`.
import { element } from "./dom";
import type { Status, Verdict } from "./protocol";

const bar = element("status", HTMLElement);
const summary = element("summary", HTMLElement);
const detail = element("detail", HTMLElement);
const progress = element("progress", HTMLProgressElement);
const stop = element("stop", HTMLButtonElement);
const again = element("again", HTMLButtonElement);

function show(headline: string, remark: string, status?: Status): void {
  summary.textContent = headline;
  detail.textContent = remark;
  if (status) bar.dataset.status = status;
  else delete bar.dataset.status;
  delete bar.dataset.marks;
  progress.hidden = true;
}

function offer(shown?: HTMLButtonElement): void {
  const hadFocus = document.activeElement === stop || document.activeElement === again;
  stop.hidden = shown !== stop;
  again.hidden = shown !== again;
  if (hadFocus) (shown ?? bar).focus();
}

export function showProgress(done: number, total: number): void {
  progress.hidden = false;
  progress.value = done / total;
}

export function showDownload(bytes: number, total: number): void {
  const megabytes = (count: number): string => (count / 1e6).toFixed(1);
  show("downloading the checker", `${megabytes(bytes)} of ${megabytes(total)} MB`);
  showProgress(bytes, total);
}

export function showChecking(): void {
  show("checking…", "");
  offer(stop);
}

export function showStopped(): void {
  show("stopped", "");
  offer(again);
}

export function showFailure(reason: string): void {
  show("the checker failed", reason, "failed");
  offer(again);
}

export function showVerdict({ status, summary: headline, marks, diagnosing }: Verdict): void {
  const onMarks = !marks?.count ? "" : marks.hold ? "as its marks say" : `not as its marks say: ${marks.summary}`;
  show(headline, diagnosing ? "seeking a mend, or a run that goes wrong…" : onMarks, status);
  if (marks) bar.dataset.marks = marks.hold ? "hold" : "fail";
  offer(diagnosing ? stop : undefined);
}
