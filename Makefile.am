AM_CPPFLAGS = -D_GNU_SOURCE -DPKGDATADIR='"$(pkgdatadir)"' -I$(srcdir)/include -I$(srcdir)/src -I$(builddir)/src $(DEPS_CFLAGS) \
  $(ARCHIVE_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings \
  -Wformat=2 -Wvla $(WERROR_CFLAGS) $(SANITIZER_CFLAGS)
LDADD = libhoarfrost.a $(DEPS_LIBS)

# Each folder's local.am adds to these. CHECKS are phony targets that `make check` runs, with their output shown.
noinst_LIBRARIES = libhoarfrost.a
libhoarfrost_a_SOURCES =
bin_PROGRAMS =
check_PROGRAMS =
CHECKS =
EMBEDDED_TEXTS =
BUILT_SOURCES = $(EMBEDDED_TEXTS)
CLEANFILES = $(EMBEDDED_TEXTS)
EXTRA_DIST = setup .ci .clang-format .clang-tidy tests/.clang-tidy

include src/base/local.am
include src/core/local.am
include src/syntax/local.am
include src/recover/local.am
include src/print/local.am
include src/sema/local.am
include src/rules/local.am
include src/eval/local.am
include src/kernel/local.am
include src/search/local.am
include src/refute/local.am
include src/solve/local.am
include src/workers/local.am
include src/check/local.am
include src/interpreter/local.am
include src/mend/local.am
include src/diagnose/local.am
include src/report/local.am
include src/export/local.am
include src/listing/local.am
include src/html/local.am
include src/latex/local.am
include src/lessons/local.am
include src/lsp/local.am
include src/grade/local.am
include src/class/local.am
include src/sheet/local.am
include src/cli/local.am
include outlines/local.am
include editors/local.am
include playground/local.am
include packaging/local.am
include tests/unit/local.am
include tests/cli/local.am
include tests/trust/local.am
include tests/outlines/local.am
include tests/render/local.am
include tests/local.am
include bench/local.am

# Such a text is built into the program, each line as a string.
$(EMBEDDED_TEXTS): %.inc: %
	$(AM_V_GEN)$(MKDIR_P) $(@D) && sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n",/' $< >$@.tmp && mv $@.tmp $@

check-local: $(CHECKS)

# `make lint FILES='src/eval/*.c'` lints some files, named from the top of the sources.
lint:
	cd $(srcdir) && BUILD_FOLDER='$(abs_builddir)' .ci/lint $(FILES)

# For .ci/lint. Generated headers count as the system's, which keeps them out of its reports.
lint-flags: $(BUILT_SOURCES) config.h
	@printf '%s\n' -isystem '$(abs_builddir)' -isystem '$(abs_builddir)/src' -isystem '$(abs_builddir)/src/syntax' \
	  -I'$(abs_srcdir)/include' -I'$(abs_srcdir)/src' \
	  $(filter -D%,$(DEFS) $(AM_CPPFLAGS) $(tests_unit_run_CPPFLAGS)) $(DEPS_CFLAGS) \
	  $(CHECK_CFLAGS) $(AM_CFLAGS) >$@

CLEANFILES += lint-flags
.PHONY: $(CHECKS) lint lint-flags
