AC_INIT([hoarfrost], [0.1.0])
AC_CONFIG_SRCDIR([src/base/memory.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
: "${ARFLAGS=cr}"
AM_PROG_AR
AC_SUBST([ARFLAGS])
AC_PROG_RANLIB
AC_PROG_LEX([noyywrap])
# The grammar needs Bison itself, outside its POSIX mode. The wrapper of Automake expects this output name.
AC_CHECK_PROG([YACC], [bison], [bison -o y.tab.c], [${am_missing_run}bison])
AC_PROG_YACC

PKG_CHECK_MODULES([DEPS], [bdw-gc z3 jansson libutf8proc gmp])
PKG_CHECK_MODULES([CHECK], [check])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
