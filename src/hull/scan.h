/* Mends a chain by scanning the gap that a deleted vertex leaves.
 *
 * Only points under the chord across the gap can take the vertex's place. In a cloud
 * those are two or three, and chord.h finds them quickly. On a grid or near a line
 * they are many, so the scans live on credit: each point and each deletion earns a
 * fixed amount of work. Until that runs out, a deletion is amortised O(1). */
#ifndef AWPEEL_SCAN_H
#define AWPEEL_SCAN_H

#include "hull/chain.h"

/* The owner may walk the whole hull, so that must stay short too. */
enum { MOST_SCANNED_VERTICES = CHECKED_BUILD ? 12 : 2048 };

/* Whether the chain should be built again, as a tree. */
static inline bool scan_is_strained(const Chain *chain) {
  return chain->credit < 0 || chain->vertices > MOST_SCANNED_VERTICES;
}

/* Links a chain whose links are all NONE, in O(n). If that strains it, or scans have been
 * strained of late, leaves them so and returns false. */
bool scan_build(Workspace *workspace, Chain *chain);

/* `point` must be on the hull. For any other, chain_erase() is all it takes. */
void scan_delete(Workspace *workspace, Chain *chain, int32_t point);

#endif
