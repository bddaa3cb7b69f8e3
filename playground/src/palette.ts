// A row of the commonest symbols. It is one stop for Tab, and the arrow keys move along it.
import { button, element } from "./dom";

const SYMBOLS = [..."∧∨¬⇒⇔∀∃≠≤≥∈↦∅∗⊕⊥←⟨⟩ₛₒ\u0302σψα"];
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function fillPalette(insert: (symbol: string) => void): void {
  const commands = Object.entries(BUILT.symbols);
  const buttons = SYMBOLS.map((symbol, place) => {
    const made = button(/\p{M}|\p{Lm}/u.test(symbol) ? `x${symbol}` : symbol, () => insert(symbol));
    made.title = commands.flatMap(([command, meant]) => (meant === symbol ? [command] : [])).join("  ");
    made.tabIndex = place === 0 ? 0 : -1;
    made.addEventListener("keydown", ({ key }) => buttons[place + (ARROWS[key] ?? 0)]?.focus());
    return made;
  });
  element("palette", HTMLElement).append(...buttons);
}
