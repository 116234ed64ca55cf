#include "draw/library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

static pthread_mutex_t in_use = PTHREAD_MUTEX_INITIALIZER;

void library_lock(void) {
    (void)pthread_mutex_lock(&in_use);
}

void library_unlock(void) {
    (void)pthread_mutex_unlock(&in_use);
}

bool library_load(const char *file, const char *const *names, void *pointers) {
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!library)
        return false;
    void *address = library;
    for (size_t i = 0; names[i] && address; i++) {
        address = dlsym(library, names[i]);
        memcpy((char *)pointers + i * sizeof address, &address, sizeof address);
    }
    (void)dlclose(library);
    return address != NULL;
}
