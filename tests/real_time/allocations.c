/* Loaded before the C library, it writes the time of each allocation by the loop's thread to
 * standard error. Only that thread and those that it starts have this name. */

#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

void *__libc_malloc(size_t);
void *__libc_calloc(size_t, size_t);
void *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t);

void note_allocation(size_t bytes) {
    char name[16] = "", line[64];
    struct timespec now;
    if (prctl(PR_GET_NAME, name) != 0 || strcmp(name, "synloop-loop") != 0) return;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int length = snprintf(line, sizeof line, "\nallocated %ld.%09ld %zu\n", now.tv_sec, now.tv_nsec, bytes);
    if (write(STDERR_FILENO, line, (size_t)length) != length) _exit(3);
}

void *malloc(size_t bytes) {
    note_allocation(bytes);
    return __libc_malloc(bytes);
}

void *calloc(size_t count, size_t bytes) {
    note_allocation(count * bytes);
    return __libc_calloc(count, bytes);
}

void *realloc(void *old, size_t bytes) {
    note_allocation(bytes);
    return __libc_realloc(old, bytes);
}

int posix_memalign(void **place, size_t alignment, size_t bytes) {
    note_allocation(bytes);
    *place = __libc_memalign(alignment, bytes);
    return *place ? 0 : 12;
}
