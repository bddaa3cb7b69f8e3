// The README's picture: the ticket lock, claiming too much.
import { join } from "node:path";
import { read, sources } from "../tools/places";
import { address, newPage, retype, stop } from "./browser";

const page = await newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 });
await page.goto(address);
await retype(page, read(sources, "outlines/paper/ticket.outline").replace("y ≤ ψ̂", "y = ψ̂"));
await page.keyboard.press("ControlOrMeta+Home");
await page.getByRole("button", { name: "Apply the mend" }).waitFor();
await page.screenshot({ path: join(sources, "doc/images/playground.png") });
await stop();
