/* A declaration at two stages of the pipeline, as text. */
#ifndef HOARFROST_DUMP_H
#define HOARFROST_DUMP_H

#include "hoarfrost/program.h"

const char *dump_core(const Declaration *declaration);
const char *dump_obligations(const Declaration *declaration);

#endif
