/* How a grade travels from a worker. */
#ifndef HOARFROST_CLASS_WIRE_H
#define HOARFROST_CLASS_WIRE_H

#include "hoarfrost/grade.h"

/* One line of JSON, without its newline. */
const char *grade_to_line(const Grade *grade);
/* It lacks some or all of its proofs if the line is damaged. */
const Grade *grade_from_line(const char *line);

#endif
