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
AC_ARG_ENABLE([fallbacks],
  [AS_HELP_STRING([--enable-fallbacks], [use the portable fallback for all that has one, to test them])])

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
dnl The loader of macOS does not look where Homebrew keeps it, and the BSDs number it in their own ways.
archive_folder=$($PKG_CONFIG --variable=libdir libarchive 2>/dev/null)
AS_IF([test -f "$archive_folder/libarchive.dylib"], [archive_name=$archive_folder/libarchive.dylib],
  [test "$(uname -s)" = Linux && test "$enable_fallbacks" != yes], [archive_name=libarchive.so.13],
  [archive_name=libarchive.so])
AC_DEFINE_UNQUOTED([LIBARCHIVE_SONAME], ["$archive_name"], [What dlopen calls libarchive 3.])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_CHECK_HEADERS([xlocale.h])

dnl HOARFROST_FEATURE(NAME, HEADERS, STATEMENTS, LINK or RUN) defines HAVE_NAME if they link, or run and return 0.
dnl The code has a fallback for each.
AC_DEFUN([HOARFROST_FEATURE],
  [AC_CACHE_CHECK([for $1], [hoarfrost_cv_$1],
     [AS_IF([test "$enable_fallbacks" = yes], [hoarfrost_cv_$1=no],
        [AC_$4_IFELSE([AC_LANG_PROGRAM([[@%:@define _GNU_SOURCE 1
]m4_foreach_w([header], [$2], [@%:@include <header>
])], [[$3]])],
           [hoarfrost_cv_$1=yes], [hoarfrost_cv_$1=no], [hoarfrost_cv_$1=no])])])
   AS_IF([test "$hoarfrost_cv_$1" = yes], [AC_DEFINE([HAVE_$1], [1], [Define if the system has $1.])])])

HOARFROST_FEATURE([PR_SET_PDEATHSIG], [sys/prctl.h], [return prctl(PR_SET_PDEATHSIG, 0);], [LINK])
HOARFROST_FEATURE([CLOCK_GETCPUCLOCKID], [time.h], [clockid_t clock; return clock_getcpuclockid(0, &clock);], [LINK])
HOARFROST_FEATURE([MSG_NOSIGNAL], [sys/socket.h], [return MSG_NOSIGNAL;], [LINK])
HOARFROST_FEATURE([MALLOPT], [malloc.h], [return mallopt(M_MMAP_THRESHOLD, M_TRIM_THRESHOLD);], [LINK])
HOARFROST_FEATURE([MADV_HUGEPAGE], [sys/mman.h], [return madvise(0, 0, MADV_HUGEPAGE);], [LINK])
HOARFROST_FEATURE([SCHED_GETAFFINITY], [sched.h],
  [cpu_set_t set; return sched_getaffinity(0, sizeof set, &set) + CPU_COUNT(&set);], [LINK])
HOARFROST_FEATURE([ST_CTIM], [sys/stat.h], [static struct stat status; return !status.st_ctim.tv_nsec;], [LINK])
HOARFROST_FEATURE([ST_CTIMESPEC], [sys/stat.h], [static struct stat status; return !status.st_ctimespec.tv_nsec;], [LINK])
HOARFROST_FEATURE([PROC_SELF_EXE], [unistd.h], [return access("/proc/self/exe", X_OK) != 0;], [RUN])
dnl Some systems refuse this limit, and others do not count what malloc maps.
HOARFROST_FEATURE([RLIMIT_DATA], [stdlib.h sys/resource.h],
  [struct rlimit limit = {256 << 20, 256 << 20};
   void *volatile block = 0;
   return setrlimit(RLIMIT_DATA, &limit) != 0 || (block = malloc(512 << 20)) != 0;], [RUN])

dnl In kilobytes, the peak of so small a program would be a quarter of a gigabyte.
AC_CACHE_CHECK([whether ru_maxrss is in bytes], [hoarfrost_cv_maxrss_is_in_bytes],
  [AC_RUN_IFELSE([AC_LANG_PROGRAM([[#include <sys/resource.h>]],
     [[struct rusage usage; return getrusage(RUSAGE_SELF, &usage) != 0 || usage.ru_maxrss < 256 << 10;]])],
     [hoarfrost_cv_maxrss_is_in_bytes=yes], [hoarfrost_cv_maxrss_is_in_bytes=no], [hoarfrost_cv_maxrss_is_in_bytes=no])])
AS_IF([test "$hoarfrost_cv_maxrss_is_in_bytes" = yes],
  [AC_DEFINE([MAXRSS_IS_IN_BYTES], [1], [Define if ru_maxrss counts bytes, and not kilobytes.])])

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
