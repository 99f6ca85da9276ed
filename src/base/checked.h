/* Hooks for the checked build, which the sanitizer and fuzz runs compile with
 * -DAWPEEL_CHECKED. It lowers every size threshold so that small inputs reach
 * all the code, and its harness defines the functions below. */
#ifndef AWPEEL_CHECKED_H
#define AWPEEL_CHECKED_H

#ifdef AWPEEL_CHECKED

#include <stdbool.h>
#include <stddef.h>

enum { CHECKED_BUILD = 1 };
struct FirstLayer;
struct Center;
struct Heap;
bool checked_allocation_fails(void);
void checked_forbid(const void *padding, size_t bytes); /* so that an overrun is seen */
bool checked_shortcuts(void); /* false turns off the filter and the pruning */
void check_center(const struct Center *center);
void check_step(const struct FirstLayer *layer, const struct Heap *heap);

#else

enum { CHECKED_BUILD = 0 };
#define checked_allocation_fails() false
#define checked_forbid(padding, bytes) ((void)0)
#define checked_shortcuts() true
#define check_center(center) ((void)0)
#define check_step(layer, heap) ((void)0)

#endif
#endif
