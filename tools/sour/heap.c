#define _DEFAULT_SOURCE /* sbrk and madvise */
#include "heap.h"

#include <stdint.h>
#include <stdlib.h>

#if defined(__GLIBC__) && defined(__linux__) && !defined(__SANITIZE_ADDRESS__) &&                  \
    !defined(__SANITIZE_THREAD__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    USUAL_THRESHOLD = 1 << 17,
    HUGE_PAGE = 2 << 20,
    SMALL_RUN = 256 << 10, /* what stays on small pages, so that a trivial run clears no huge one */
    LARGEST_THRESHOLD = 32 << 20 /* which glibc's own would rise to, a mapping at a time */
};

/* Left alone, glibc keeps ever larger freed blocks. */
void heap_favour_space(void) {
    (void)mallopt(M_MMAP_THRESHOLD, USUAL_THRESHOLD);
}

/* Grows the heap once and asks for a huge page in it, which holds a short run whole. That begins at
 * an aligned address, so a block that is never touched fills the gap up to there. A step that fails
 * only costs the gain. */
void heap_favour_speed(void) {
    static void *volatile gap;
    (void)mallopt(M_MMAP_THRESHOLD, LARGEST_THRESHOLD);
    (void)mallopt(M_TRIM_THRESHOLD, 2 * LARGEST_THRESHOLD);
    (void)mallopt(M_TOP_PAD, SMALL_RUN + HUGE_PAGE);
    char *start = sbrk(0);
    size_t before = HUGE_PAGE - ((uintptr_t)start + SMALL_RUN) % HUGE_PAGE;
    gap = malloc(before + USUAL_THRESHOLD);
    (void)mallopt(M_TOP_PAD, USUAL_THRESHOLD);
    char *huge = start + SMALL_RUN + before;
    char *end = sbrk(0);
    if (gap && end > huge)
        (void)madvise(huge, (size_t)(end - huge), MADV_HUGEPAGE);
}
#else
void heap_favour_space(void) {}

void heap_favour_speed(void) {}
#endif
