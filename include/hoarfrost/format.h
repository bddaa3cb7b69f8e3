#ifndef HOARFROST_FORMAT_H
#define HOARFROST_FORMAT_H

#include "hoarfrost/printer.h"
#include "hoarfrost/program.h"

/* The root in the standard layout. NULL unless that parses, without errors, to the same tree and as many comments. */
const char *program_format(const Program *program, Spelling spelling);

#endif
