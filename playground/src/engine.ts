// The checker as WebAssembly: the other side of src/web/host.h.
import { type Factory, type Instance, instantiate } from "./emscripten";
import type { Allocator } from "./heap";
import type { Answers, FromWorker, Job, Tree } from "./protocol";
import { type Z3, Z3Crash } from "./z3";

export interface EngineApi extends Allocator {
  _engine_check(request: number): void;
  _engine_solve(batch: number, index: number, options: number): number;
  _sbrk(bytes: number): number;
  stackSave(): number;
  stackRestore(pointer: number): void;
  FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, text: string): void;
    symlink(target: string, path: string): void;
  };
}

/** It serves one job. */
export type Engine = (job: Job, answers: Answers) => void;

function plant({ FS }: EngineApi, { files, links }: Tree): void {
  const makeFolderOf = (path: string): void => FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
  for (const [path, text] of Object.entries(files)) {
    makeFolderOf(path);
    FS.writeFile(path, text);
  }
  for (const [path, target] of Object.entries(links)) {
    makeFolderOf(path);
    FS.symlink(target, path);
  }
}

/** Gives the number of bytes that the two now have in common. */
function copyMemory(from: Instance<EngineApi>, to: Instance<EngineApi>): number {
  const used = from.api._sbrk(0);
  if (to.api._sbrk(Math.max(0, used - to.api._sbrk(0))) === -1) throw new RangeError("out of memory");
  to.heap.bytes(0, used).set(from.heap.bytes(0, used));
  return used;
}

export async function newEngine(
  factory: Factory<EngineApi>,
  module: WebAssembly.Module,
  z3: Z3,
  post: (message: FromWorker) => void,
): Promise<Engine> {
  let inherited = 0;
  const copy: Instance<EngineApi> = await instantiate(
    factory,
    module,
    z3.importsFor(() => copy.heap),
  );
  const main: Instance<EngineApi> = await instantiate(factory, module, {
    host_post: (message: number) => post(JSON.parse(main.heap.readString(message)) as FromWorker),
    host_fork() {
      z3.release();
      inherited = copyMemory(main, copy);
    },
    host_solve(batch: number, index: number, options: number, seconds: number) {
      z3.deadline = performance.now() + 1000 * seconds;
      copy.api.stackRestore(main.api.stackSave());
      try {
        return main.heap.store(copy.heap.stringBytes(copy.api._engine_solve(batch, index, options)));
      } catch (error) {
        if (error instanceof Z3Crash) throw error;
        console.error(error);
        return 0;
      }
    },
    host_copy_megabytes: () => (copy.api._sbrk(0) - inherited) >>> 20,
  });
  return ({ tree, ...request }, answers) => {
    plant(main.api, { ...tree, files: { [request.path]: request.text, ...tree.files } });
    main.api._engine_check(main.heap.storeString(JSON.stringify({ ...request, answers })));
  };
}
