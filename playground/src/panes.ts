// On a narrow screen, one pane is shown at a time. A notice floats over both.
import { element } from "./dom";
import { revealFirstProblem } from "./result";

const NOTICE_MILLISECONDS = 6000;

export const tabs = {
  editor: element("show-editor", HTMLButtonElement),
  result: element("show-result", HTMLButtonElement),
};

export function showPane(pane: keyof typeof tabs): void {
  document.body.dataset.pane = pane;
  for (const [name, tab] of Object.entries(tabs)) tab.setAttribute("aria-pressed", String(name === pane));
  if (pane === "result") revealFirstProblem();
}

const notice = element("notice", HTMLElement);
let fading: number | undefined;

export function notify(text: string): void {
  notice.textContent = text;
  clearTimeout(fading);
  fading = window.setTimeout(() => notice.replaceChildren(), NOTICE_MILLISECONDS);
}
