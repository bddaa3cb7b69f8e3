// The two large files of a site. They are stored compressed, since a static host may not compress them.
import type { Modules } from "./protocol";

const GZIP_FIRST_BYTE = 0x1f;

export async function fetchOrFail(address: string, options?: RequestInit): Promise<Response> {
  const response = await fetch(address, options);
  if (!response.ok) throw new Error(`${address}: ${response.status} ${response.statusText}`);
  return response;
}

async function download(address: string, onBytes: (count: number) => void): Promise<WebAssembly.Module> {
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
  });
  const blob = await new Response((await fetchOrFail(address)).body?.pipeThrough(counter)).blob();
  // Some hosts declare the compression, and then the browser has undone it.
  const isCompressed = new Uint8Array(await blob.slice(0, 1).arrayBuffer())[0] === GZIP_FIRST_BYTE;
  const bytes = isCompressed ? blob.stream().pipeThrough(new DecompressionStream("gzip")) : blob;
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}

export async function downloadModules(onProgress: (bytes: number, total: number) => void): Promise<Modules> {
  const total = BUILT.assets.engine.bytes + BUILT.assets.z3.bytes;
  let received = 0;
  const onBytes = (count: number): void => onProgress(Math.min((received += count), total), total);
  onBytes(0);
  const [engine, z3] = await Promise.all([
    download(BUILT.assets.engine.module, onBytes),
    download(BUILT.assets.z3.module, onBytes),
  ]);
  return { engine, z3 };
}
