/* The shown part of a scene, as a diagram. */
#ifndef SOUR_DRAW_PICTURE_H
#define SOUR_DRAW_PICTURE_H

#include "draw/analysis.h"
#include "draw/diagram.h"

/* For Graphviz: styled and labelled, with a caption and a legend. */
Diagram *scene_picture(const Scene *scene);

/* For GraphML: the facts alone, with those of the analysis. */
Diagram *scene_data(const Scene *scene, const Analysis *analysis);

#endif
