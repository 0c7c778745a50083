/* Which paths and descriptors stand for drives. */
#include "shim.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { MAX_DIGITS = 2, MAX_NAME = sizeof "/nvmesim" + MAX_DIGITS };

/* Empty outside `postlock exec`, and then nothing is intercepted. */
static char folder[sizeof(((struct sockaddr_un *)0)->sun_path) - MAX_NAME];

/* Copied at once, because a program may clear its environment. */
__attribute__((constructor)) static void find_folder(void) {
    const char *path = getenv("POSTLOCK_SOCKETS");
    if (path && strlen(path) < sizeof folder) strcpy(folder, path);
}

static const char *after(const char *prefix, const char *text) {
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

static bool drive_in(const char *parent, const char *path, struct drive *drive) {
    const char *name = after(parent, path);
    if (!name) return false;
    const char *nvme_digits = after("/nvmesim", name);
    const char *digits = nvme_digits ? nvme_digits : after("/sim", name);
    size_t count = digits ? strspn(digits, "0123456789") : 0;
    if (count == 0 || count > MAX_DIGITS || digits[count]) return false;
    *drive = (struct drive){.socket.sun_family = AF_UNIX, .nvme = nvme_digits != NULL, .number = atoi(digits)};
    strcpy(stpcpy(drive->socket.sun_path, folder), name);
    return true;
}

bool drive_named(const char *path, struct drive *drive) {
    return *folder && path && drive_in("/dev", path, drive);
}

bool drive_behind(int fd, struct drive *drive) {
    int saved_errno = errno;
    char link[32], target[sizeof drive->socket.sun_path + 1] = "";
    int flags = *folder ? fcntl(fd, F_GETFL) : -1;
    bool found = false;
    if (flags != -1 && (flags & O_PATH)) {
        snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
        found = readlink(link, target, sizeof target - 1) > 0 && drive_in(folder, target, drive);
    }
    errno = saved_errno;
    return found;
}
