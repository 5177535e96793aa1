#include "io/file/bytes.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    BLOCK = 1 << 18,
    GZIP_FORMAT = 16 + MAX_WBITS
};

static cb_origin origin_of(const cb_bytes *file) {
    return (cb_origin){file->input.path, 0};
}

static cb_status refill(cb_bytes *file, cb_error *error) {
    size_t count = fread(file->block, 1, BLOCK, file->stream);
    if (ferror(file->stream)) {
        return CB_REJECT(error, origin_of(file), "cannot read the file: %s", strerror(errno));
    }
    sha256_update(&file->checksum, count, file->block);
    file->zip.next_in = file->block;
    file->zip.avail_in = (uInt)count;
    file->taken += (double)count;
    return CB_OK;
}

cb_status cb_bytes_open(cb_bytes *file, const char *path, cb_origin named_at, cb_error *error) {
    *file = (cb_bytes){.input.path = path};
    if (!path) {
        return CB_REJECT(error, named_at, "the path is NULL; expected the name of a file");
    }
    if (cb_utf8_prefix(path, strlen(path)) < strlen(path)) {
        return CB_REJECT(error, origin_of(file), "the file's name is not UTF-8; rename it");
    }
    file->stream = fopen(path, "rbe");
    if (!file->stream && errno != ENOMEM) {
        return CB_REJECT(error, named_at, "cannot open '%s': %s", path, strerror(errno));
    }
    file->block = malloc(BLOCK);
    if (!file->stream || !file->block) {
        return CB_OUT_OF_MEMORY(error);
    }
    struct stat facts;
    if (fstat(fileno(file->stream), &facts) == 0 && S_ISREG(facts.st_mode)) {
        file->size = (double)facts.st_size;
    }
    sha256_init(&file->checksum);
    CB_TRY(refill(file, error));
    file->zipped = file->zip.avail_in >= 2 && memcmp(file->block, "\x1F\x8B", 2) == 0;
    if (file->zipped && inflateInit2(&file->zip, GZIP_FORMAT) != Z_OK) {
        return CB_OUT_OF_MEMORY(error);
    }
    return CB_OK;
}

void cb_bytes_close(cb_bytes *file) {
    if (file->zipped) {
        inflateEnd(&file->zip);
    }
    if (file->stream) {
        fclose(file->stream);
    }
    free(file->block);
}

static cb_status unzip(cb_bytes *file, cb_text *out, cb_error *error) {
    if (!cb_text_reserve(out, BLOCK)) {
        return CB_OUT_OF_MEMORY(error);
    }
    file->zip.next_out = (Bytef *)out->bytes + out->length;
    file->zip.avail_out = BLOCK;
    int result = inflate(&file->zip, Z_NO_FLUSH);
    out->length += BLOCK - file->zip.avail_out;
    out->bytes[out->length] = '\0';
    file->given += BLOCK - file->zip.avail_out;
    file->inside_zip = result != Z_STREAM_END;
    /* Gzip files that were joined end to end are one file. */
    result = file->inside_zip ? result : inflateReset(&file->zip);
    if (result == Z_MEM_ERROR) {
        return CB_OUT_OF_MEMORY(error);
    }
    if (result != Z_OK) {
        return CB_REJECT(error, origin_of(file),
                         "the gzip data are damaged or cut short; copy the file again");
    }
    double used = file->taken - file->zip.avail_in;
    if (cb_swells_too_much(file->given, used)) {
        return CB_REJECT(error, origin_of(file),
                         "the gzip data swell to more than %d times their size, which is the "
                         "limit; expected a real table. If it is one, unzip it first",
                         CB_MOST_SWELLING);
    }
    return CB_OK;
}

void cb_checksum_finish(struct sha256_ctx *checksum, cb_input *input) {
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_digest(checksum, sizeof digest, digest);
    for (size_t k = 0; k < sizeof digest; k++) {
        snprintf(input->sha256 + 2 * k, 3, "%02x", digest[k]);
    }
}

static void finish(cb_bytes *file) {
    cb_checksum_finish(&file->checksum, &file->input);
    file->ended = true;
}

/* Tape archivers and some servers pad a gzip file with zeros to a whole block. */
static cb_status skip_padding(cb_bytes *file, cb_error *error) {
    while (file->zip.avail_in > 0 && *file->zip.next_in == 0) {
        file->zip.next_in++;
        if (--file->zip.avail_in == 0) {
            CB_TRY(refill(file, error));
        }
    }
    return CB_OK;
}

cb_status cb_bytes_read(cb_bytes *file, cb_text *out, cb_error *error) {
    if (file->zip.avail_in == 0) {
        CB_TRY(refill(file, error));
    }
    if (file->zipped && !file->inside_zip) {
        CB_TRY(skip_padding(file, error));
    }
    if (file->zip.avail_in == 0 && !file->inside_zip) {
        finish(file);
        return CB_OK;
    }
    if (file->zipped) {
        return unzip(file, out, error);
    }
    cb_text_append(out, (const char *)file->zip.next_in, file->zip.avail_in);
    file->zip.avail_in = 0;
    return out->failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

cb_status cb_bytes_checksum(const char *path, cb_input *input, cb_error *error) {
    cb_bytes file;
    cb_status status = cb_bytes_open(&file, path, CB_NOWHERE, error);
    while (status == CB_OK && file.zip.avail_in > 0) {
        status = refill(&file, error);
    }
    if (status == CB_OK) {
        finish(&file);
        *input = file.input;
    }
    cb_bytes_close(&file);
    return status;
}
