/* Shared libraries that are loaded on first use, so that a run without them starts no slower. */
#ifndef SOUR_DRAW_LIBRARY_H
#define SOUR_DRAW_LIBRARY_H

#include <stdbool.h>

/* For a list of names given as a macro F(name) F(name) ...: a structure with a pointer to each,
 * typed by the library's own header, and the names in the same order. */
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define LIBRARY_POINTER(name) __typeof__(name) *name;
#define LIBRARY_NAME(name) #name,

/* Fills `pointers`, such a structure, from `names`, which ends with NULL. The library then stays in
 * memory, and later calls take microseconds. False if it is not installed. */
bool library_load(const char *file, const char *const *names, void *pointers);

/* A thread holds this lock while it is within a library that has global state. So does a thread
 * that forks, or the child could be born with the lock in the hands of a thread that it lacks. */
void library_lock(void);
void library_unlock(void);

#endif
