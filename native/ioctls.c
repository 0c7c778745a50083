/* The kernel's part: SG_IO and the NVMe ioctls, turned into commands as they go down a cable. */
#include "shim.h"

#include <endian.h>
#include <linux/nvme_ioctl.h>
#include <scsi/sg.h>
#include <stddef.h>
#include <sys/ioctl.h>

enum { MIN_CDB = 6, MAX_CDB = 32, DRIVER_SENSE = 8, SG_VERSION = 30527, NVME_WRITES = 1 };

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
        .out = io->dxferp,
        .in = io->dxferp,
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
        .out = (void *)(uintptr_t)io->addr,
        .in = (void *)(uintptr_t)io->addr,
        .write_length = writes ? io->data_len : 0,
        .read_length = writes ? 0 : io->data_len,
    };
    struct reply reply;
    int error = exchange(drive, &request, &reply);
    if (error) return fail(error);
    io->result = reply.result;
    return reply.status;
}

/* It differs from the short form only in the size of its result. */
static int long_nvme_command(const struct drive *drive, enum command_set set, struct nvme_passthru_cmd64 *io) {
    if (!io) return fail(EFAULT);
    struct nvme_passthru_cmd command = {0};
    memcpy(&command, io, offsetof(struct nvme_passthru_cmd, result));
    int status = nvme_command(drive, set, &command);
    if (status >= 0) io->result = command.result;
    return status;
}

static int submit_nvme_io(const struct drive *drive, const struct nvme_user_io *io) {
    if (!io) return fail(EFAULT);
    struct nvme_passthru_cmd command = {
        .opcode = io->opcode,
        .nsid = drive->namespace,
        .addr = io->addr,
        .data_len = (io->nblocks + 1) * SECTOR_SIZE,
        .cdw10 = io->slba,
        .cdw11 = io->slba >> 32,
        .cdw12 = io->nblocks | (uint32_t)io->control << 16,
    };
    return nvme_command(drive, NVME_IO, &command);
}

static int disk_ioctl(const struct drive *drive, uint32_t request, void *argument) {
    if (request == SG_IO) return scsi_command(drive, argument);
    if (request != SG_GET_VERSION_NUM) return block_ioctl(drive, request, argument);
    if (!argument) return fail(EFAULT);
    *(int *)argument = SG_VERSION;
    return 0;
}

static int nvme_ioctl(const struct drive *drive, uint32_t request, void *argument) {
    bool namespace = drive->kind == NVME_NAMESPACE;
    switch (request) {
    case NVME_IOCTL_ADMIN_CMD: return nvme_command(drive, NVME_ADMIN, argument);
    case NVME_IOCTL_IO_CMD: return nvme_command(drive, NVME_IO, argument);
    case NVME_IOCTL_ADMIN64_CMD: return long_nvme_command(drive, NVME_ADMIN, argument);
    case NVME_IOCTL_IO64_CMD: return long_nvme_command(drive, NVME_IO, argument);
    case NVME_IOCTL_ID: return namespace ? drive->namespace : fail(ENOTTY);
    case NVME_IOCTL_SUBMIT_IO: return namespace ? submit_nvme_io(drive, argument) : fail(ENOTTY);
    /* Asked for after a format. There is no list of namespaces here to bring up to date. */
    case NVME_IOCTL_RESCAN: return 0;
    default: return namespace ? block_ioctl(drive, request, argument) : fail(ENOTTY);
    }
}

int ioctl(int fd, unsigned long request, ...) {
    struct drive drive;
    void *argument = ARGUMENT_AFTER(request, void *);
    if (request == FIOCLEX || request == FIONCLEX || !drive_behind(fd, &drive)) return NEXT(ioctl)(fd, request, argument);
    return drive.kind == DISK ? disk_ioctl(&drive, request, argument) : nvme_ioctl(&drive, request, argument);
}
