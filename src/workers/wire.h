/* Answers as text, to pass from a worker to its parent. */
#ifndef HOARFROST_WORKERS_WIRE_H
#define HOARFROST_WORKERS_WIRE_H

#include "hoarfrost/solve.h"

/* One line, with its newline. */
const char *answer_to_line(const Answer *answer);

/* False if the line is not what answer_to_line gives. */
bool answer_from_line(const char *line, Answer *answer);

#endif
