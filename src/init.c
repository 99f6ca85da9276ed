/* Registers the entry points, which R then knows as C_awpeel, C_kpeel and so on. */
#include "entry_points.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

/* The cast goes through void (*)(void), which every function pointer may. */
#define ENTRY(name, arguments)                                                                     \
  { #name, (DL_FUNC)(void (*)(void))entry_##name, arguments }

attribute_visible void R_init_awpeel(DllInfo *dll);

void R_init_awpeel(DllInfo *dll) {
  static const R_CallMethodDef entries[] = {
      ENTRY(awpeel, 4),      ENTRY(kpeel, 5),    ENTRY(near_least, 5),  ENTRY(distpeel, 5),
      ENTRY(candidates, 2),  ENTRY(layers, 2),   ENTRY(hull, 2),        ENTRY(outside, 2),
      ENTRY(listed_peel, 2), ENTRY(outliers, 7), ENTRY(volume_peel, 6), ENTRY(outside_solid, 3),
      ENTRY(cells, 6),       ENTRY(leaps, 5),    ENTRY(fingerprint, 2), ENTRY(usable, 2),
      {NULL, NULL, 0}};
  R_registerRoutines(dll, NULL, entries, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}
