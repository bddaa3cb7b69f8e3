// The memory of an instance that emscripten built.

export interface Allocator {
  _malloc(bytes: number): number;
  _free(address: number): void;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Heap {
  constructor(
    readonly memory: WebAssembly.Memory,
    private readonly allocator: Allocator,
  ) {}

  /** A view, which lasts only until the memory grows. Addresses above 2 GB arrive negative. */
  bytes(address: number, length?: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address >>> 0, length);
  }

  /** With its final NUL. */
  stringBytes(address: number): Uint8Array {
    const rest = this.bytes(address);
    return rest.subarray(0, rest.indexOf(0) + 1);
  }

  readString(address: number): string {
    return decoder.decode(this.stringBytes(address).slice(0, -1));
  }

  /** Copies bytes from outside this heap into memory from malloc. */
  store(bytes: Uint8Array): number {
    const address = this.allocator._malloc(bytes.length || 1);
    if (!address) throw new RangeError("out of memory");
    this.bytes(address, bytes.length).set(bytes);
    return address;
  }

  storeString(text: string): number {
    return this.store(encoder.encode(`${text}\0`));
  }

  free(address: number): void {
    this.allocator._free(address);
  }
}
