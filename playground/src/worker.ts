// The worker: it does one job at a time, and the page ends it to cancel one.
import { type Factory, instantiate } from "./emscripten";
import { type Engine, type EngineApi, newEngine } from "./engine";
import type { FromWorker, Modules, ToWorker } from "./protocol";
import { Z3, type Z3Api } from "./z3";

declare function importScripts(...addresses: string[]): void;
declare const initZ3: Factory<Z3Api>;
declare const createEngine: Factory<EngineApi>;

function post(message: FromWorker): void {
  postMessage(message);
}

/** Gives a source of fresh engines, each started before it is wanted. */
async function start(modules: Modules): Promise<() => Promise<Engine>> {
  importScripts(BUILT.assets.z3.script, BUILT.assets.engine.script);
  // Z3's memory is of the shared kind, but none of its threads is ever started, so the page needs no special headers.
  const z3 = new Z3(await instantiate(initZ3, modules.z3));
  let next = newEngine(createEngine, modules.engine, z3, post);
  return async () => {
    const engine = await next;
    next = newEngine(createEngine, modules.engine, z3, post);
    return engine;
  };
}

let engines: ReturnType<typeof start>;

async function attend(message: ToWorker): Promise<void> {
  if (message.type === "start") {
    engines = start(message.modules);
    return;
  }
  const takeEngine = await engines;
  (await takeEngine())(message.job, message.answers);
  post({ type: "done" });
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  attend(data).catch((error: unknown) => {
    console.error(error);
    post({ type: "failed", reason: error instanceof Error ? error.message : "it ran out of memory" });
  });
});
