/* A "clue" says where the survey saw that a row is out. The cells to blame are found from them. */
#ifndef AWPEEL_CLUES_H
#define AWPEEL_CLUES_H

#include "base/point.h"
#include "base/workspace.h"

/* R/outliers-cells.R has these numbers too. */
typedef enum { DISTANCE_CLUE = 1, RESIDUAL_CLUE, COLUMN_CLUE, PAIR_CLUE } ClueKind;

typedef struct {
  int32_t earlier;          /* the same row's clue before this one, or NONE */
  uint8_t kind, columns[2]; /* of the table: the same twice for a column, and none for a model */
} Clue;

typedef struct {
  Clue *items;
  int32_t count;
} Clues;

/* Adds a clue unless the earlier ones say as much. Returns the row's latest. */
int32_t add_clue(Workspace *workspace, Clues *clues, Clue clue);

#endif
