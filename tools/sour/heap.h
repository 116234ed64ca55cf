/* The allocator's settings. They hold for a whole process, so they are not the library's to make.
 */
#ifndef SOUR_TOOL_HEAP_H
#define SOUR_TOOL_HEAP_H

/* The process takes little more memory than the run holds. */
void heap_favour_space(void);

/* A run of some milliseconds does not spend a third of them on page faults. */
void heap_favour_speed(void);

#endif
