/* One command's trip over a drive's socket. */
#include "shim.h"

#include <endian.h>
#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

static bool send_all(int fd, const void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = send(fd, (const char *)bytes + done, length - done, MSG_NOSIGNAL);
        if (count > 0) done += count;
        else if (errno != EINTR) return false;
    }
    return true;
}

static bool receive_all(int fd, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = recv(fd, (char *)bytes + done, length - done, 0);
        if (count > 0) done += count;
        else if (count == 0 || errno != EINTR) return false;
    }
    return true;
}

static bool connect_to(int fd, const struct drive *drive) {
    while (connect(fd, (const struct sockaddr *)&drive->socket, sizeof drive->socket) != 0)
        if (errno != EINTR) return false;
    return true;
}

static bool send_request(int fd, const struct request *request) {
    uint32_t header[] = {htole32(request->set), htole32(request->command_length), htole32(request->write_length),
                         htole32(request->read_length)};
    return send_all(fd, header, sizeof header) && send_all(fd, request->command, request->command_length) &&
           send_all(fd, request->data, request->write_length) && shutdown(fd, SHUT_WR) == 0;
}

static bool receive_reply(int fd, const struct request *request, struct reply *reply) {
    uint32_t header[3];
    if (!receive_all(fd, header, sizeof header)) return false;
    reply->status = le32toh(header[0]);
    reply->sense_length = le32toh(header[1]);
    reply->data_length = le32toh(header[2]);
    return reply->sense_length <= MAX_SENSE && reply->data_length <= request->read_length &&
           receive_all(fd, reply->sense, reply->sense_length) && receive_all(fd, request->data, reply->data_length);
}

int exchange(const struct drive *drive, const struct request *request, struct reply *reply) {
    if (request->write_length > MAX_TRANSFER || request->read_length > MAX_TRANSFER) return EINVAL;
    if (!request->command || (!request->data && (request->write_length || request->read_length))) return EFAULT;
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (fd < 0) return errno;
    int error = 0;
    if (!connect_to(fd, drive)) error = ENODEV;
    else if (!send_request(fd, request) || !receive_reply(fd, request, reply)) error = EIO;
    close(fd);
    return error;
}
