/* The reader of each format. Each adds what the source says to the builder's problem. */
#ifndef SOUR_READ_FORMATS_H
#define SOUR_READ_FORMATS_H

#include "read/builder.h"

void read_native(Builder *builder, Source *source);
void read_trs(Builder *builder, Source *source);
void read_ari(Builder *builder, Source *source);
void read_tptp(Builder *builder, Source *source);
void read_rws(Builder *builder, Source *source);

/* The term in ARI notation at `*at`, which moves past it. */
Term read_ari_term(Builder *builder, const char **at);

/* The format of a text, told from its start. */
Syntax detect_syntax(const Source *source);

#endif
