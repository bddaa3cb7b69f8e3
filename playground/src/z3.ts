// Z3's C API for another instance. Handles pass as they are; strings, arrays and results are copied between the heaps.
import type { Instance } from "./emscripten";
import type { Allocator, Heap } from "./heap";
import type { Signature } from "./protocol";

type Value = number | bigint;
type Callable = (...values: Value[]) => Value;

export interface Z3Api extends Allocator {
  _set_noop_error_handler(context: Value): void;
}

/** Z3 itself has crashed, so nothing more that it says can be believed. */
export class Z3Crash extends Error {}

const HANDLE_BYTES = 4;
const OUT_BYTES = { out32: 4, out64: 8 };

export class Z3 {
  /** On the clock of `performance`. Z3 counts its own work, so every call ends, and this is looked at between them. */
  deadline = Infinity;
  private readonly contexts = new Set<Value>();

  constructor(private readonly z3: Instance<Z3Api>) {}

  /** The functions for an instance to import. Each throws if Z3 reports an error. */
  importsFor(caller: () => Heap): Record<string, Callable> {
    const bridged = (name: string, signature: Signature): Callable => {
      return (...values) => this.bridge(name, signature, caller(), values);
    };
    const imports = Object.fromEntries(
      Object.entries(BUILT.signatures).map(([name, signature]) => [name, bridged(name, signature)]),
    );
    // A handler cannot be called across instances. The error code is read after each call instead.
    imports.Z3_set_error_handler = (context) => {
      this.z3.api._set_noop_error_handler(context);
      this.contexts.add(context);
      return 0;
    };
    imports.Z3_del_context = (context) => {
      this.contexts.delete(context);
      return this.call("Z3_del_context", [context]);
    };
    return imports;
  }

  /** Frees what an instance that is gone has left behind. */
  release(): void {
    for (const context of this.contexts) this.call("Z3_del_context", [context]);
    this.contexts.clear();
  }

  private call(name: string, values: Value[]): Value {
    try {
      return (this.z3.exports[name] as Callable)(...values);
    } catch (cause) {
      throw new Z3Crash(`Z3 failed in ${name}`, { cause });
    }
  }

  private bridge(name: string, { parameters, result }: Signature, caller: Heap, values: Value[]): Value {
    const { heap } = this.z3;
    const copies: { own: number; theirs: number; bytesBack: number }[] = [];
    const passed = values.map((value, place) => {
      const kind = parameters[place] ?? "value";
      if (kind === "value" || kind === "context") return value;
      const theirs = Number(value);
      const bytesBack = kind === "out32" || kind === "out64" ? OUT_BYTES[kind] : 0;
      const length = typeof kind === "object" ? HANDLE_BYTES * Number(values[kind.lengthAt]) : bytesBack;
      const own = heap.store(kind === "string" ? caller.stringBytes(theirs) : caller.bytes(theirs, length));
      copies.push({ own, theirs, bytesBack });
      return own;
    });
    const outcome = this.call(name, passed);
    for (const { own, theirs, bytesBack } of copies) {
      if (bytesBack) caller.bytes(theirs, bytesBack).set(heap.bytes(own, bytesBack));
      heap.free(own);
    }
    if (parameters[0] === "context" && this.call("Z3_get_error_code", values.slice(0, 1)) !== 0)
      throw new Error(`Z3 refused ${name}`);
    if (name.startsWith("Z3_solver_check") && performance.now() > this.deadline) throw new Error("out of time");
    return result === "string" ? caller.store(heap.stringBytes(Number(outcome))) : outcome;
  }
}
