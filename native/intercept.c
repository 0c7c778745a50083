/* The C library's functions that we stand in front of. Whatever is not about a drive goes on unchanged. */
#include "shim.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/xattr.h>
#include <unistd.h>

/* Set aside for local use, so a tool that looks the number up in /sys is not led to a real device. */
enum { DEVICE_MAJOR = 60 };

/* The definition that ours hides: the C library's, or that of another preloaded library. */
#define NEXT(name)                                                           \
    ({                                                                       \
        static void *_Atomic next;                                           \
        (__typeof__(&name))(next ? next : (next = dlsym(RTLD_NEXT, #name))); \
    })

static int open_drive(const struct drive *drive, int flags) {
    return NEXT(open)(drive->socket.sun_path, O_PATH | (flags & (O_CLOEXEC | O_DIRECTORY)));
}

#define OPEN(name, parameters, ...)                                      \
    int name parameters {                                                \
        struct drive drive;                                              \
        if (drive_named(path, &drive)) return open_drive(&drive, flags); \
        return NEXT(name)(__VA_ARGS__);                                  \
    }

/* The argument after the flags, which is there only if they create a file. */
#define MODE                                                                  \
    ({                                                                        \
        va_list rest;                                                         \
        va_start(rest, flags);                                                \
        bool creates = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE; \
        mode_t mode = creates ? va_arg(rest, mode_t) : 0;                     \
        va_end(rest);                                                         \
        mode;                                                                 \
    })

OPEN(open, (const char *path, int flags, ...), path, flags, MODE)
OPEN(open64, (const char *path, int flags, ...), path, flags, MODE)
OPEN(openat, (int at, const char *path, int flags, ...), at, path, flags, MODE)
OPEN(openat64, (int at, const char *path, int flags, ...), at, path, flags, MODE)
/* What a program built with _FORTIFY_SOURCE calls instead. */
OPEN(__open_2, (const char *path, int flags), path, flags)
OPEN(__open64_2, (const char *path, int flags), path, flags)
OPEN(__openat_2, (int at, const char *path, int flags), at, path, flags)
OPEN(__openat64_2, (int at, const char *path, int flags), at, path, flags)

#define FOPEN(name)                                                     \
    FILE *name(const char *path, const char *mode) {                    \
        struct drive drive;                                             \
        if (!drive_named(path, &drive)) return NEXT(name)(path, mode);  \
        int fd = open_drive(&drive, strchr(mode, 'e') ? O_CLOEXEC : 0); \
        return fd < 0 ? NULL : fdopen(fd, "r");                         \
    }

FOPEN(fopen)
FOPEN(fopen64)

#define REDIRECT(type, name, parameters, ...)                        \
    type name parameters {                                           \
        struct drive drive;                                          \
        if (drive_named(path, &drive)) path = drive.socket.sun_path; \
        return NEXT(name)(__VA_ARGS__);                              \
    }

REDIRECT(int, access, (const char *path, int mode), path, mode)
REDIRECT(int, eaccess, (const char *path, int mode), path, mode)
REDIRECT(int, euidaccess, (const char *path, int mode), path, mode)
REDIRECT(int, faccessat, (int at, const char *path, int mode, int flags), at, path, mode, flags)
REDIRECT(ssize_t, getxattr, (const char *path, const char *key, void *value, size_t size), path, key, value, size)
REDIRECT(ssize_t, lgetxattr, (const char *path, const char *key, void *value, size_t size), path, key, value, size)

/* An NVMe controller is a character device, and a disk a block device. */
static mode_t mode_of(const struct drive *drive) {
    return (drive->nvme ? S_IFCHR : S_IFBLK) | S_IRUSR | S_IWUSR;
}

/* Whether a call is about a drive, by its path or else by its descriptor. A drive's path becomes its socket's. */
static bool concerns_drive(int fd, const char **path, struct drive *drive) {
    if (!drive_named(*path, drive)) return (!*path || !**path) && drive_behind(fd, drive);
    *path = drive->socket.sun_path;
    return true;
}

#define STAT(name, parameters, fd, named, ...)                     \
    int name parameters {                                          \
        struct drive drive;                                        \
        const char *target = named;                                \
        bool ours = concerns_drive(fd, &target, &drive);           \
        int result = NEXT(name)(__VA_ARGS__);                      \
        if (ours && result == 0) {                                 \
            status->st_mode = mode_of(&drive);                     \
            status->st_rdev = makedev(DEVICE_MAJOR, drive.number); \
        }                                                          \
        return result;                                             \
    }

STAT(stat, (const char *path, struct stat *status), -1, path, target, status)
STAT(stat64, (const char *path, struct stat64 *status), -1, path, target, status)
STAT(lstat, (const char *path, struct stat *status), -1, path, target, status)
STAT(lstat64, (const char *path, struct stat64 *status), -1, path, target, status)
STAT(fstat, (int fd, struct stat *status), fd, NULL, fd, status)
STAT(fstat64, (int fd, struct stat64 *status), fd, NULL, fd, status)
STAT(fstatat, (int at, const char *path, struct stat *status, int flags), at, path, at, target, status, flags)
STAT(fstatat64, (int at, const char *path, struct stat64 *status, int flags), at, path, at, target, status, flags)

int statx(int at, const char *path, int flags, unsigned mask, struct statx *status) {
    struct drive drive;
    bool ours = concerns_drive(at, &path, &drive);
    int result = NEXT(statx)(at, path, flags, mask, status);
    if (ours && result == 0) {
        status->stx_mode = mode_of(&drive);
        status->stx_rdev_major = DEVICE_MAJOR;
        status->stx_rdev_minor = drive.number;
    }
    return result;
}

int ioctl(int fd, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    struct drive drive;
    return drive_behind(fd, &drive) ? drive_ioctl(&drive, request, argument) : NEXT(ioctl)(fd, request, argument);
}
