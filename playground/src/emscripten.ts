// Starting an instance of a module that is compiled already, through the script that emscripten wrote for it.
import { type Allocator, Heap } from "./heap";

type Environment = Record<string, unknown>;

interface Options {
  instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): object;
}

export type Factory<Api> = (options: Options) => Promise<Api>;

export interface Instance<Api> {
  api: Api;
  heap: Heap;
  exports: WebAssembly.Exports;
}

/** `supplied` takes the place of imports that the script leaves undefined. */
export function instantiate<Api extends Allocator>(
  factory: Factory<Api>,
  module: WebAssembly.Module,
  supplied: Environment = {},
): Promise<Instance<Api>> {
  return new Promise((resolve, reject) => {
    let memory: WebAssembly.Memory;
    let exports: WebAssembly.Exports;
    factory({
      instantiateWasm(imports, receive) {
        const env = { ...imports.env, ...supplied } as WebAssembly.ModuleImports;
        WebAssembly.instantiate(module, { ...imports, env })
          .then((instance) => {
            exports = instance.exports;
            memory = (exports.memory ?? env.memory) as WebAssembly.Memory;
            receive(instance, module);
          })
          .catch(reject);
        return {};
      },
    }).then((api) => resolve({ api, heap: new Heap(memory, api), exports }), reject);
  });
}
