/* The formats that results are written in. Each writer knows some of them. */
#ifndef SOUR_WRITE_FORMAT_H
#define SOUR_WRITE_FORMAT_H

typedef enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_TRS,
    FORMAT_ARI,
    FORMAT_TPTP,
    FORMAT_RWS,
    FORMAT_CSV,
    FORMAT_DOT,
    FORMAT_SVG,
    FORMAT_PNG,
    FORMAT_PDF,
    FORMAT_GRAPHML,
    FORMAT_HTML,
} Format;

#endif
