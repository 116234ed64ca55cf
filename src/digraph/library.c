#include "digraph/library.h"

#include <dlfcn.h>
#include <string.h>

void library_load(Task *task, const char *file, const char *const *names, void *pointers) {
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!library) // NOLINTNEXTLINE(concurrency-mt-unsafe): the message is the thread's own
        task_fail(task, FAULT_IO, "this needs the library %s: %s", file, dlerror());
    const char *missing = NULL;
    for (size_t i = 0; names[i] && !missing; i++) {
        void *address = dlsym(library, names[i]);
        memcpy((char *)pointers + i * sizeof address, &address, sizeof address);
        missing = address ? NULL : names[i];
    }
    (void)dlclose(library);
    if (missing)
        task_fail(task, FAULT_IO, "the library %s lacks %s", file, missing);
}
