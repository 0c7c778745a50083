/*
 * The library that `postlock exec` preloads. It carries commands to the drives and knows nothing of what they mean.
 *
 * Each drive is a Unix socket in a private folder, and an open drive is an O_PATH descriptor of that socket. So the
 * kernel keeps track of dup, fork and exec, and read and write fail instead of seeming to work. Each command has a
 * connection of its own, which leaves nothing for threads or processes to share.
 */
#pragma once

/* These would rename or inline the very functions that are defined here. */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#undef _FORTIFY_SOURCE
#define _GNU_SOURCE

#include <stdbool.h>
#include <stdint.h>
#include <sys/un.h>

#pragma GCC visibility push(hidden)

struct drive {
    struct sockaddr_un socket;
    bool nvme;
    unsigned number;
};

/* Whether a path is one of our names. There may still be no such drive. */
bool drive_named(const char *path, struct drive *drive);

/* Whether a descriptor is an open drive. Leaves errno alone. */
bool drive_behind(int fd, struct drive *drive);

int drive_ioctl(const struct drive *drive, uint32_t request, void *argument);

/* src/exec/wire.ts is the other end, and describes the format. */
enum command_set { SCSI, NVME_ADMIN, NVME_IO };
enum { MAX_TRANSFER = 32 << 20, MAX_SENSE = 252 };

struct request {
    enum command_set set;
    const void *command;
    uint32_t command_length;
    void *data;
    uint32_t write_length;
    uint32_t read_length;
};

struct reply {
    uint32_t status;
    uint32_t sense_length;
    uint32_t data_length;
    uint8_t sense[MAX_SENSE];
};

/* Returns 0 or an errno value. What the drive sends lands in the request's data. */
int exchange(const struct drive *drive, const struct request *request, struct reply *reply);

#pragma GCC visibility pop
