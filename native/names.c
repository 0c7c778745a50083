/* Which paths and descriptors stand for drives. */
#include "shim.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

enum { MAX_LINKS = 40 };

static const char *const ACCESS_SUFFIXES[] = {[O_RDONLY] = ".r", [O_WRONLY] = ".w", [O_RDWR] = ".rw"};

/* Empty outside `postlock exec`, and then nothing is intercepted. */
static char folder[MAX_PATH - sizeof "/nvmesim00n1.rw" + 1];

/* Copied at once, because a program may clear its environment. It comes before the other constructors. */
__attribute__((constructor(101))) static void find_folder(void) {
    const char *path = getenv("POSTLOCK_SOCKETS");
    if (path && strlen(path) < sizeof folder) strcpy(folder, path);
}

static const char *after(const char *prefix, const char *text) {
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

/* Every name that starts like a drive's is ours, so that a mistyped one cannot become a real file either. */
static bool parse_name(const char *name, size_t length, struct drive *drive) {
    const char *nvme_digits = after("nvmesim", name);
    const char *digits = nvme_digits ? nvme_digits : after("sim", name);
    if (!digits || !isdigit((unsigned char)*digits)) return false;
    const char *namespace = after("n", digits + strspn(digits, "0123456789"));
    *drive = (struct drive){.kind = !nvme_digits ? DISK : namespace ? NVME_NAMESPACE : NVME_CONTROLLER};
    drive->number = atoi(digits);
    drive->namespace = namespace ? atoi(namespace) : 0;
    if (length < sizeof "nvmesim00n1" && !memchr(name, '.', length)) memcpy(drive->name, name, length);
    else strcpy(drive->name, "none");
    strcpy(stpcpy(stpcpy(drive->handle, folder), "/"), drive->name);
    return true;
}

static bool parse_handle(const char *path, struct drive *drive) {
    const char *rest = after(folder, path);
    const char *suffix = rest && *rest == '/' ? strrchr(rest, '.') : NULL;
    if (!suffix || !parse_name(rest + 1, suffix - (rest + 1), drive)) return false;
    for (drive->access = O_RDONLY; drive->access <= O_RDWR; drive->access++)
        if (strcmp(suffix, ACCESS_SUFFIXES[drive->access]) == 0) return true;
    return false;
}

/* Whether `name`, the last part of `path`, is in /dev, by whatever way the path gets there. */
static bool is_in_dev(int at, char *path, char *name) {
    struct stat64 parent, dev;
    char first = *name;
    *name = '\0';
    bool known = NEXT(fstatat64)(at, *path ? path : ".", &parent, 0) == 0 && NEXT(stat64)("/dev", &dev) == 0;
    *name = first;
    return known && parent.st_dev == dev.st_dev && parent.st_ino == dev.st_ino;
}

static bool resolve(int at, char path[PATH_MAX], bool follow_links, struct drive *drive) {
    for (int links = 0; links < MAX_LINKS; links++) {
        for (size_t length = strlen(path); length > 1 && path[length - 1] == '/';) path[--length] = '\0';
        char *slash = strrchr(path, '/');
        char *name = slash ? slash + 1 : path;
        if (links > 0 && parse_handle(path, drive)) return true;
        if (parse_name(name, strlen(name), drive) && is_in_dev(at, path, name)) return true;

        char target[PATH_MAX];
        ssize_t length = follow_links ? NEXT(readlinkat)(at, path, target, sizeof target - 1) : 0;
        if (length <= 0) return false;
        char *replaced = *target == '/' ? path : name;
        if (replaced + length >= path + PATH_MAX) return false;
        *(char *)mempcpy(replaced, target, length) = '\0';
    }
    return false;
}

bool drive_at(int at, const char *path, bool follow_links, struct drive *drive) {
    char copy[PATH_MAX];
    if (!*folder || !path || strlen(path) >= sizeof copy) return false;
    int saved_errno = errno;
    bool found = resolve(at, strcpy(copy, path), follow_links, drive);
    errno = saved_errno;
    return found;
}

bool drive_behind(int fd, struct drive *drive) {
    if (!*folder) return false;
    int saved_errno = errno;
    struct stat64 status;
    bool found = false;
    /* This runs for every read and write, and few other files are empty and have several names. */
    if (NEXT(fstat64)(fd, &status) == 0 && S_ISREG(status.st_mode) && status.st_size == 0 && status.st_nlink > 1) {
        char link[32], target[MAX_PATH + 1] = "";
        snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
        found = NEXT(readlink)(link, target, MAX_PATH) > 0 && parse_handle(target, drive);
    }
    errno = saved_errno;
    return found;
}

void handle_for(const struct drive *drive, int access, char path[MAX_PATH]) {
    strcpy(stpcpy(path, drive->handle), ACCESS_SUFFIXES[access <= O_RDWR ? access : O_RDONLY]);
}

void socket_of(const struct drive *drive, char path[MAX_PATH]) {
    strcpy(stpcpy(path, drive->handle), ".io");
}
