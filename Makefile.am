AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/include -I$(srcdir)/src -I$(builddir)/src $(DEPS_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings \
  -Wformat=2 -Wvla
LDADD = libhoarfrost.a $(DEPS_LIBS)

# Each folder's local.am adds to these. CHECKS are phony targets that `make check` runs, with their output shown.
noinst_LIBRARIES = libhoarfrost.a
libhoarfrost_a_SOURCES =
bin_PROGRAMS =
check_PROGRAMS =
TESTS =
CHECKS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =

include src/base/local.am
include src/core/local.am
include src/syntax/local.am
include src/sema/local.am
include src/rules/local.am
include src/eval/local.am
include src/solve/local.am
include src/check/local.am
include src/report/local.am
include src/cli/local.am
include tests/unit/local.am

check-local: $(CHECKS)
.PHONY: $(CHECKS)
