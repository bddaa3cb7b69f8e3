/* Between the checker as WebAssembly and playground/src/engine.ts, which runs it. */
#ifndef HOARFROST_WEB_HOST_H
#define HOARFROST_WEB_HOST_H

#include "hoarfrost/solve.h"

/* What the host calls. Requests and messages are JSON, as playground/src/protocol.ts types them. */

/* Nothing is freed, so an instance serves one request and is dropped. */
void engine_check(const char *request);

/* Called in the copy. Gives the answer as a line. */
const char *engine_solve(const Batch *batch, size_t index, const SolveOptions *options);

/* What the host provides. */

void host_post(const char *message);

/* Stands in for fork: copies this instance's memory into a second one, in place of any earlier copy. */
void host_fork(void);

/* Calls engine_solve in the copy. Gives the line in memory from malloc, or NULL if the copy failed or overran. */
char *host_solve(const Batch *batch, size_t index, const SolveOptions *options, unsigned seconds);

/* How much the copy has allocated since it was made. */
unsigned host_copy_megabytes(void);

#endif
