// `make check-playground`. ONLY, if it is set, is a pattern for the names of the tests to run.
import { closePages, stop } from "./browser";
import { pageTests } from "./page";
import { siteTests } from "./site";
import { verdictTests } from "./verdicts";

const chosen = Object.entries({ ...pageTests, ...siteTests, ...verdictTests }).filter(([name]) =>
  new RegExp(process.env.ONLY ?? "").test(name),
);
let failed = 0;
for (const [name, test] of chosen) {
  try {
    await test();
    console.log(`ok   ${name}`);
  } catch (error) {
    failed++;
    console.log(`FAIL ${name}`, error);
  }
  await closePages();
}
await stop();
console.log(`${chosen.length - failed} passed, ${failed} failed`);
process.exitCode = Number(failed > 0 || chosen.length === 0);
