#include "io/checksum.h"

#include <errno.h>
#include <nettle/sha2.h>
#include <stdio.h>
#include <string.h>

static bool digest_stream(FILE *stream, uint8_t digest[SHA256_DIGEST_SIZE]) {
    struct sha256_ctx state;
    uint8_t chunk[1 << 14];
    sha256_init(&state);
    while (!feof(stream) && !ferror(stream)) {
        sha256_update(&state, fread(chunk, 1, sizeof chunk, stream), chunk);
    }
    sha256_digest(&state, SHA256_DIGEST_SIZE, digest);
    return !ferror(stream);
}

cb_status cb_file_checksum(const char *path, cb_input *input, cb_error *error) {
    uint8_t digest[SHA256_DIGEST_SIZE];
    FILE *stream = fopen(path, "rb");
    bool read = stream && digest_stream(stream, digest);
    int cause = errno;
    if (stream) {
        fclose(stream);
    }
    if (!read) {
        return CB_REJECT(error, ((cb_origin){path, 0}), "cannot read the file: %s",
                         strerror(cause));
    }
    input->path = path;
    for (size_t k = 0; k < sizeof digest; k++) {
        snprintf(input->sha256 + 2 * k, 3, "%02x", digest[k]);
    }
    return CB_OK;
}
