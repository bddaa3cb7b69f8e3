/* The language server. doc/editors.md describes its protocol. */
#ifndef HOARFROST_LSP_H
#define HOARFROST_LSP_H

#include "hoarfrost/check.h"

/* Serves one client on standard input and output until it leaves. False if it left without asking to shut down. */
bool lsp_serve(const Checker *checker, StringVec import_folders);

#endif
