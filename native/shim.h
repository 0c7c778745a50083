/*
 * The library that `postlock exec` preloads. It carries commands to the drives and knows nothing of what they mean.
 *
 * In a private folder, each drive has a Unix socket and an empty file, its handle. An open drive is a descriptor of the
 * handle, so the kernel keeps track of its position and its locks through dup, fork and exec. Each command has a
 * connection of its own, which leaves nothing for threads or processes to share.
 */
#pragma once

/* These would rename or inline the very functions that are defined here. */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#undef _FORTIFY_SOURCE
#define _GNU_SOURCE

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

/* The definition that ours hides: the C library's, or that of another preloaded library. */
#define NEXT(name)                                                           \
    ({                                                                       \
        static void *_Atomic next;                                           \
        (__typeof__(&name))(next ? next : (next = dlsym(RTLD_NEXT, #name))); \
    })

/* The first of a function's variable arguments. */
#define ARGUMENT_AFTER(last, type)       \
    ({                                   \
        va_list rest;                    \
        va_start(rest, last);            \
        type value = va_arg(rest, type); \
        va_end(rest);                    \
        value;                           \
    })

static inline int fail(int error) {
    errno = error;
    return -1;
}

#pragma GCC visibility push(hidden)

enum { SECTOR_SIZE = 512, MAX_PATH = sizeof(((struct sockaddr_un *)0)->sun_path) };

struct drive {
    enum { DISK, NVME_CONTROLLER, NVME_NAMESPACE } kind;
    /* Its id, if it is one. */
    int namespace;
    unsigned number;
    /* Within /dev. */
    char name[16];
    /* Of a drive that was found by its descriptor: O_RDONLY, O_WRONLY or O_RDWR. */
    int access;
    char handle[MAX_PATH];
};

/* Whether a path leads to one of our names. There may still be no such drive. These two leave errno alone. */
bool drive_at(int at, const char *path, bool follow_links, struct drive *drive);

/* Whether a descriptor is an open drive. */
bool drive_behind(int fd, struct drive *drive);

/* The name under which a drive's handle is opened with this access, and that of its socket. */
void handle_for(const struct drive *drive, int access, char path[MAX_PATH]);
void socket_of(const struct drive *drive, char path[MAX_PATH]);

int open_drive(const struct drive *drive, int flags);

/* src/exec/wire.ts is the other end, and describes the format. */
enum command_set { SCSI, NVME_ADMIN, NVME_IO, BLOCK };
enum block_operation { DESCRIBE, READ, WRITE, WRITE_SAME, TRIM, FLUSH };
enum { MAX_TRANSFER = 32 << 20, MAX_SENSE = 252 };

struct request {
    enum command_set set;
    const void *command;
    uint32_t command_length;
    const void *out;
    uint32_t write_length;
    void *in;
    uint32_t read_length;
};

struct reply {
    uint32_t status;
    uint32_t result;
    uint32_t sense_length;
    uint32_t data_length;
    uint8_t sense[MAX_SENSE];
};

/* Returns 0 or an errno value. */
int exchange(const struct drive *drive, const struct request *request, struct reply *reply);

/* Returns the number of bytes that were read or written, or -1 with errno set. */
ssize_t block_request(const struct drive *drive, enum block_operation operation, uint64_t offset, uint64_t length,
                      void *data);

struct description {
    uint64_t size;
    uint64_t rotates;
};

int describe(const struct drive *drive, struct description *description);

int block_ioctl(const struct drive *drive, uint32_t request, void *argument);

#pragma GCC visibility pop
