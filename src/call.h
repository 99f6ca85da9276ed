/* One .Call() from start to finish: its workspace, its points, and the named list
 * that goes back to R.
 *
 * Trouble with the data comes back in the field `problem`, so that R can word the
 * error (R/result-build.R). */
#ifndef AWPEEL_CALL_H
#define AWPEEL_CALL_H

#include "arguments.h"
#include "hull/record.h"

typedef struct {
  Host *host;
  Workspace *workspace;
  Table table;
  Cloud cloud; /* the same, if it has two columns */
  SEXP result;
} Call;

typedef void Job(Call *call, const void *arguments);

/* Runs `job` on `points`, and returns a list with `fields`, which end with "" and
 * include "problem". A field that the job does not set is NULL. */
SEXP call_run(Job *job, const void *arguments, SEXP points, const char **fields, Pace pace);

void call_set(const Call *call, const char *field, SEXP value);

/* It is not protected. */
SEXP call_new_vector(const Call *call, SEXPTYPE type, int32_t length);

/* Sets a field to a new vector, and returns that for the job to fill in. */
SEXP call_new_field(const Call *call, const char *field, SEXPTYPE type, int32_t length);

/* Sets the field "score" to an NA for each row, and returns those. */
double *call_new_scores(const Call *call);

/* Copies `rows` to R's `numbers`, which count from 1. The two may be the same array. */
void call_number_rows(const Call *call, int32_t *numbers, const int32_t *rows, int32_t count);

/* Sets a field to those numbers. */
void call_set_rows(const Call *call, const char *field, const int32_t *rows, int32_t count);

void call_set_problem(const Call *call, const char *problem);

/* Reads two columns once, for a job that will take out about `amount` of them, and
 * sets the field "n" to the usable rows. NULL if a row is infinite. */
Center *call_open_center(const Call *call, Amount amount, bool strict);

/* Points a record at new fields, with its areas or volumes as `sizes`. Returns false, and sets the
 * problem, if there are too few `usable` rows. */
bool call_open_record(const Call *call, Amount amount, int32_t usable, const char *sizes,
                      Record *record);

/* Turns the record's rows into R's numbers, and sets the field "hull". */
void call_close_record(const Call *call, const Record *record);

#endif
