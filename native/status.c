/* What a program learns of a drive without opening it. */
#include "shim.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/sysmacros.h>
#include <sys/xattr.h>

/* Set aside for local use, so a tool that looks the number up in /sys is not led to a real device. */
enum { DEVICE_MAJOR = 60, FIRST_NAMESPACE_MINOR = 128, MINORS_A_NAMESPACE = 32 };

#define REDIRECT(type, name, parameters, at, follow_links, ...)             \
    type name parameters {                                                  \
        struct drive drive;                                                 \
        if (drive_at(at, path, follow_links, &drive)) path = drive.handle; \
        return NEXT(name)(__VA_ARGS__);                                     \
    }

#define XATTR (const char *path, const char *key, void *value, size_t size)

REDIRECT(int, access, (const char *path, int mode), AT_FDCWD, true, path, mode)
REDIRECT(int, eaccess, (const char *path, int mode), AT_FDCWD, true, path, mode)
REDIRECT(int, euidaccess, (const char *path, int mode), AT_FDCWD, true, path, mode)
REDIRECT(int, faccessat, (int at, const char *path, int mode, int flags), at, true, at, path, mode, flags)
REDIRECT(ssize_t, getxattr, XATTR, AT_FDCWD, true, path, key, value, size)
REDIRECT(ssize_t, lgetxattr, XATTR, AT_FDCWD, false, path, key, value, size)
REDIRECT(ssize_t, readlink, (const char *path, char *to, size_t size), AT_FDCWD, false, path, to, size)
REDIRECT(ssize_t, readlinkat, (int at, const char *path, char *to, size_t size), at, false, at, path, to, size)

char *realpath(const char *path, char *resolved) {
    struct drive drive;
    /* dlsym may find a version of realpath from before it could allocate. */
    if (!drive_at(AT_FDCWD, path, true, &drive))
        return resolved ? NEXT(realpath)(path, resolved) : NEXT(canonicalize_file_name)(path);
    if (NEXT(access)(drive.handle, F_OK) != 0 || (!resolved && !(resolved = malloc(PATH_MAX)))) return NULL;
    strcpy(stpcpy(resolved, "/dev/"), drive.name);
    return resolved;
}

char *canonicalize_file_name(const char *path) {
    return realpath(path, NULL);
}

char *__realpath_chk(const char *path, char *resolved, size_t size) {
    if (size < PATH_MAX) abort();
    return realpath(path, resolved);
}

static mode_t mode_of(const struct drive *drive) {
    return (drive->kind == NVME_CONTROLLER ? S_IFCHR : S_IFBLK) | S_IRUSR | S_IWUSR;
}

static unsigned minor_of(const struct drive *drive) {
    if (drive->kind != NVME_NAMESPACE) return drive->number;
    return FIRST_NAMESPACE_MINOR + MINORS_A_NAMESPACE * (drive->namespace - 1) + drive->number;
}

/* Whether a call is about a drive, by its path or else by its descriptor. A drive's path becomes its handle's. */
static bool concerns_drive(int at, const char **path, int flags, struct drive *drive) {
    if (!*path || !**path) return drive_behind(at, drive);
    if (!drive_at(at, *path, !(flags & AT_SYMLINK_NOFOLLOW), drive)) return false;
    *path = drive->handle;
    return true;
}

#define STAT(name, parameters, at, named, how, ...)                    \
    int name parameters {                                              \
        struct drive drive;                                            \
        const char *target = named;                                    \
        bool ours = concerns_drive(at, &target, how, &drive);          \
        int result = NEXT(name)(__VA_ARGS__);                          \
        if (ours && result == 0) {                                     \
            status->st_mode = mode_of(&drive);                         \
            status->st_rdev = makedev(DEVICE_MAJOR, minor_of(&drive)); \
            status->st_nlink = 1;                                      \
        }                                                              \
        return result;                                                 \
    }

/* With the forms that programs call which were built before glibc 2.33. */
#define STAT_FAMILY(bits)                                                                                         \
    STAT(stat##bits, (const char *path, struct stat##bits *status), AT_FDCWD, path, 0, target, status)            \
    STAT(lstat##bits, (const char *path, struct stat##bits *status), AT_FDCWD, path, AT_SYMLINK_NOFOLLOW, target, \
         status)                                                                                                  \
    STAT(fstat##bits, (int fd, struct stat##bits *status), fd, NULL, 0, fd, status)                               \
    STAT(fstatat##bits, (int at, const char *path, struct stat##bits *status, int flags), at, path, flags, at,    \
         target, status, flags)                                                                                   \
    int __xstat##bits(int version, const char *path, struct stat##bits *status) {                                 \
        return stat##bits(path, status);                                                                          \
    }                                                                                                             \
    int __lxstat##bits(int version, const char *path, struct stat##bits *status) {                                \
        return lstat##bits(path, status);                                                                         \
    }                                                                                                             \
    int __fxstat##bits(int version, int fd, struct stat##bits *status) {                                          \
        return fstat##bits(fd, status);                                                                           \
    }                                                                                                             \
    int __fxstatat##bits(int version, int at, const char *path, struct stat##bits *status, int flags) {           \
        return fstatat##bits(at, path, status, flags);                                                            \
    }

STAT_FAMILY()
STAT_FAMILY(64)

int statx(int at, const char *path, int flags, unsigned mask, struct statx *status) {
    struct drive drive;
    bool ours = concerns_drive(at, &path, flags, &drive);
    int result = NEXT(statx)(at, path, flags, mask, status);
    if (ours && result == 0) {
        status->stx_mode = mode_of(&drive);
        status->stx_rdev_major = DEVICE_MAJOR;
        status->stx_rdev_minor = minor_of(&drive);
        status->stx_nlink = 1;
    }
    return result;
}
