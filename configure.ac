AC_INIT([hoarfrost], [0.1.0])
AC_CONFIG_SRCDIR([src/base/memory.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

dnl HOARFROST_MISSING(WHAT, DEBIAN-PACKAGE): all that is missing is reported at once, below.
missing_names=
missing_packages=
AC_DEFUN([HOARFROST_MISSING],
  [missing_names="${missing_names:+$missing_names, }$1"; missing_packages="$missing_packages $2"])

dnl HOARFROST_LIBRARY(PKG-CONFIG-MODULE, DEBIAN-PACKAGE)
modules=
AC_DEFUN([HOARFROST_LIBRARY],
  [AC_MSG_CHECKING([for $1])
   PKG_CHECK_EXISTS([$1],
     [AC_MSG_RESULT([yes]); modules="$modules $1"],
     [AC_MSG_RESULT([no]); HOARFROST_MISSING([$1], [$2])])])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AC_ARG_ENABLE([sanitizers],
  [AS_HELP_STRING([--enable-sanitizers], [build with ASan and UBSan, and without the garbage collector])])

AC_PROG_CC
dnl Automake's default, "cru", draws a warning from a deterministic ar.
: "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
AC_PROG_RANLIB

dnl A tarball has the scanner and the parser ready made.
AC_PROG_LEX([noyywrap])
AS_IF([test "$LEX" = : && test ! -f "$srcdir/src/syntax/scanner.c"], [HOARFROST_MISSING([flex], [flex])])
dnl The grammar needs Bison itself, outside its POSIX mode. Automake's wrapper expects this output name.
AC_CHECK_PROG([YACC], [bison], [bison -o y.tab.c], [:])
AS_IF([test "$YACC" = : && test ! -f "$srcdir/src/syntax/grammar.c"], [HOARFROST_MISSING([bison], [bison])])
AC_PROG_YACC

m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing; on Debian, install pkgconf])])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [HOARFROST_MISSING([pkg-config], [pkgconf])])
HOARFROST_LIBRARY([bdw-gc], [libgc-dev])
HOARFROST_LIBRARY([z3], [libz3-dev])
HOARFROST_LIBRARY([jansson], [libjansson-dev])
HOARFROST_LIBRARY([libutf8proc], [libutf8proc-dev])
HOARFROST_LIBRARY([gmp], [libgmp-dev])
dnl It is loaded when an archive is read, and never linked: only its headers are needed here.
AC_MSG_CHECKING([for libarchive])
PKG_CHECK_EXISTS([libarchive >= 3.2],
  [AC_MSG_RESULT([yes]); ARCHIVE_CFLAGS=$($PKG_CONFIG --cflags libarchive)],
  [AC_MSG_RESULT([no]); HOARFROST_MISSING([libarchive], [libarchive-dev])])
AC_SUBST([ARCHIVE_CFLAGS])
AC_DEFINE([LIBARCHIVE_SONAME], ["libarchive.so.13"], [What dlopen calls libarchive 3.])
AC_SEARCH_LIBS([dlopen], [dl])

AS_IF([test -n "$missing_packages"],
  [AC_MSG_ERROR([cannot find $missing_names. On Debian: apt-get install$missing_packages])])
PKG_CHECK_MODULES([DEPS], [$modules])

PKG_CHECK_MODULES([CHECK], [check >= 0.13], [have_check=yes],
  [have_check=no; AC_MSG_WARN([cannot find Check, which only the tests need. On Debian: apt-get install check])])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

AS_IF([test "$enable_werror" = yes], [WERROR_CFLAGS=-Werror])
AC_SUBST([WERROR_CFLAGS])
AS_IF([test "$enable_sanitizers" = yes],
  [SANITIZER_CFLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer"
   AC_DEFINE([HOARFROST_NO_GC], [1], [Define to allocate with calloc and never free.])])
AC_SUBST([SANITIZER_CFLAGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
