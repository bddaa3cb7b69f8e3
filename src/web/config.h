/* What configure would find of emscripten. It has no garbage collector, and none of the extensions that others have. */
#define HOARFROST_NO_GC 1
