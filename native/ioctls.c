/* The kernel's part: SG_IO and the NVMe ioctls, turned into commands as they go down a cable. */
#include "shim.h"

#include <endian.h>
#include <errno.h>
#include <linux/nvme_ioctl.h>
#include <scsi/sg.h>
#include <string.h>
#include <sys/ioctl.h>

enum { MIN_CDB = 6, MAX_CDB = 32, DRIVER_SENSE = 8, SG_VERSION = 30527, NVME_WRITES = 1 };

static int fail(int error) {
    errno = error;
    return -1;
}

static int scsi_command(const struct drive *drive, sg_io_hdr_t *io) {
    if (!io) return fail(EFAULT);
    if (io->interface_id != 'S' || io->iovec_count || io->cmd_len < MIN_CDB || io->cmd_len > MAX_CDB)
        return fail(EINVAL);
    bool writes = io->dxfer_direction == SG_DXFER_TO_DEV;
    bool reads = io->dxfer_direction == SG_DXFER_FROM_DEV || io->dxfer_direction == SG_DXFER_TO_FROM_DEV;
    struct request request = {
        .set = SCSI,
        .command = io->cmdp,
        .command_length = io->cmd_len,
        .data = io->dxferp,
        .write_length = writes ? io->dxfer_len : 0,
        .read_length = reads ? io->dxfer_len : 0,
    };
    struct reply reply;
    int error = exchange(drive, &request, &reply);
    if (error) return fail(error);

    uint32_t room = io->sbp ? io->mx_sb_len : 0;
    io->sb_len_wr = reply.sense_length < room ? reply.sense_length : room;
    if (io->sb_len_wr) memcpy(io->sbp, reply.sense, io->sb_len_wr);
    io->status = reply.status;
    io->masked_status = reply.status >> 1;
    io->driver_status = reply.sense_length ? DRIVER_SENSE : 0;
    io->info = reply.status ? SG_INFO_CHECK : SG_INFO_OK;
    io->resid = request.read_length - reply.data_length;
    io->msg_status = io->host_status = io->duration = 0;
    return 0;
}

/* Returns the drive's status, as the kernel does. */
static int nvme_command(const struct drive *drive, enum command_set set, struct nvme_passthru_cmd *io) {
    if (!io) return fail(EFAULT);
    uint32_t entry[16] = {
        io->opcode | io->flags << 8, io->nsid, io->cdw2, io->cdw3,
        [10] = io->cdw10, io->cdw11, io->cdw12, io->cdw13, io->cdw14, io->cdw15,
    };
    for (int i = 0; i < 16; i++) entry[i] = htole32(entry[i]);
    bool writes = io->opcode & NVME_WRITES;
    struct request request = {
        .set = set,
        .command = entry,
        .command_length = sizeof entry,
        .data = (void *)(uintptr_t)io->addr,
        .write_length = writes ? io->data_len : 0,
        .read_length = writes ? 0 : io->data_len,
    };
    struct reply reply;
    int error = exchange(drive, &request, &reply);
    if (error) return fail(error);
    io->result = 0;
    return reply.status;
}

static int scsi_ioctl(const struct drive *drive, uint32_t request, void *argument) {
    if (request == SG_IO) return scsi_command(drive, argument);
    if (request != SG_GET_VERSION_NUM) return fail(ENOTTY);
    if (!argument) return fail(EFAULT);
    *(int *)argument = SG_VERSION;
    return 0;
}

static int nvme_ioctl(const struct drive *drive, uint32_t request, void *argument) {
    if (request == NVME_IOCTL_ADMIN_CMD) return nvme_command(drive, NVME_ADMIN, argument);
    if (request == NVME_IOCTL_IO_CMD) return nvme_command(drive, NVME_IO, argument);
    /* Asked for after a format. There is no list of namespaces here to bring up to date. */
    return request == NVME_IOCTL_RESCAN ? 0 : fail(ENOTTY);
}

int drive_ioctl(const struct drive *drive, uint32_t request, void *argument) {
    return drive->nvme ? nvme_ioctl(drive, request, argument) : scsi_ioctl(drive, request, argument);
}
