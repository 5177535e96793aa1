#include "io/file/zip.h"

#include <errno.h>
#include <minizip/unzip.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "io/file/bytes.h"

enum {
    BLOCK = 1 << 16,
    MOST_ENTRIES = 20000,
    LONGEST_NAME = 1023,
    LARGEST_ENTRY_MIB = 4096,
    ENCRYPTED_FLAG = 1,
    STORED = 0
};

static cb_origin origin_of(const cb_zip *zip) {
    return (cb_origin){zip->path, 0};
}

/* Minizip reports a failed allocation as it does damage. Only errno tells them apart. */
static cb_status reject_damage(const cb_zip *zip, cb_error *error) {
    if (errno == ENOMEM) {
        return CB_OUT_OF_MEMORY(error);
    }
    return CB_REJECT(error, origin_of(zip),
                     "the zipped data are damaged or cut short; copy the file again");
}

static voidpf lend_file(voidpf file, const void *path, int mode) {
    (void)path;
    (void)mode;
    return file;
}

static int keep_file(voidpf file, voidpf stream) {
    (void)file;
    (void)stream;
    return 0;
}

/* The file stays ours, because minizip would not close it if memory ran out. */
static cb_status open_archive(cb_zip_stream *stream, cb_error *error) {
    const cb_zip *zip = stream->zip;
    stream->file = fopen(zip->path, "rbe");
    if (!stream->file) {
        return errno == ENOMEM
                   ? CB_OUT_OF_MEMORY(error)
                   : CB_REJECT(error, origin_of(zip), "cannot open the file: %s", strerror(errno));
    }
    zlib_filefunc64_def functions;
    fill_fopen64_filefunc(&functions);
    functions.zopen64_file = lend_file;
    functions.zclose_file = keep_file;
    functions.opaque = stream->file;
    errno = 0;
    stream->archive = unzOpen2_64(zip->path, &functions);
    return stream->archive ? CB_OK : reject_damage(zip, error);
}

void cb_zip_close(cb_zip_stream *stream) {
    if (stream->archive) {
        unzClose(stream->archive);
    }
    if (stream->file) {
        fclose(stream->file);
    }
    *stream = (cb_zip_stream){0};
}

/* Messages quote names, and old archivers write them in other encodings than UTF-8. */
static void standardise_name(char *name) {
    size_t length = strlen(name);
    for (size_t at = cb_utf8_prefix(name, length); at < length;
         at += cb_utf8_prefix(name + at, length - at)) {
        name[at] = '_';
    }
    for (char *at = strchr(name, '\\'); at; at = strchr(at, '\\')) {
        *at = '/';
    }
}

static bool is_content(const char *name) {
    const char *slash = strrchr(name, '/');
    const char *last = slash ? slash + 1 : name;
    return *last && strncmp(last, "._", 2) != 0;
}

static cb_status list_entry(cb_zip *zip, unzFile archive, cb_error *error) {
    char name[LONGEST_NAME + 1] = "";
    unz_file_info64 facts;
    unz64_file_pos place;
    if (unzGetCurrentFileInfo64(archive, &facts, name, LONGEST_NAME, NULL, 0, NULL, 0) != UNZ_OK ||
        unzGetFilePos64(archive, &place) != UNZ_OK) {
        return reject_damage(zip, error);
    }
    standardise_name(name);
    if (is_content(name)) {
        zip->entries[zip->count++] = (cb_zip_entry){
            .name = cb_pool_copy(&zip->pool, name),
            .size = facts.uncompressed_size,
            .packed_size = facts.compressed_size,
            .offset = place.pos_in_zip_directory,
            .number = place.num_of_file,
            .method = (unsigned)facts.compression_method,
            .encrypted = facts.flag & ENCRYPTED_FLAG,
        };
    }
    return cb_pool_check(&zip->pool, error);
}

static cb_status check_swelling(const cb_zip *zip, double size, double packed, cb_error *error) {
    if (cb_swells_too_much(size, packed)) {
        return CB_REJECT(error, origin_of(zip),
                         "the zipped data swell to more than %d times their size, which is the "
                         "limit; expected real data",
                         CB_MOST_SWELLING);
    }
    return CB_OK;
}

/* Entries can overlap, or overstate their packed sizes, so the whole is held to the limit too. */
static cb_status check_total(const cb_zip *zip, FILE *file, cb_error *error) {
    double total = 0;
    for (size_t k = 0; k < zip->count; k++) {
        total += (double)zip->entries[k].size;
    }
    struct stat facts;
    if (fstat(fileno(file), &facts) != 0) {
        return reject_damage(zip, error);
    }
    return check_swelling(zip, total, (double)facts.st_size, error);
}

static cb_status list_entries(cb_zip *zip, cb_zip_stream *stream, cb_error *error) {
    CB_TRY(open_archive(stream, error));
    unz_global_info64 whole;
    if (unzGetGlobalInfo64(stream->archive, &whole) != UNZ_OK) {
        return reject_damage(zip, error);
    }
    if (whole.number_entry > MOST_ENTRIES) {
        return CB_REJECT(error, origin_of(zip), "the archive is past the limit of %d entries",
                         MOST_ENTRIES);
    }
    zip->entries = CB_NEW(&zip->pool, cb_zip_entry, whole.number_entry);
    CB_TRY(cb_pool_check(&zip->pool, error));
    for (uint64_t k = 0; k < whole.number_entry; k++) {
        int moved = k == 0 ? unzGoToFirstFile(stream->archive) : unzGoToNextFile(stream->archive);
        CB_TRY(moved == UNZ_OK ? list_entry(zip, stream->archive, error)
                               : reject_damage(zip, error));
    }
    return check_total(zip, stream->file, error);
}

cb_status cb_zip_list(cb_zip *zip, const char *path, cb_error *error) {
    *zip = (cb_zip){.path = path};
    cb_zip_stream stream = {.zip = zip};
    cb_status status = list_entries(zip, &stream, error);
    cb_zip_close(&stream);
    return status;
}

void cb_zip_release(cb_zip *zip) {
    cb_pool_release(&zip->pool);
    zip->count = 0;
}

const cb_zip_entry *cb_zip_find(const cb_zip *zip, const char *name) {
    for (size_t k = 0; k < zip->count; k++) {
        if (strcasecmp(zip->entries[k].name, name) == 0) {
            return &zip->entries[k];
        }
    }
    return NULL;
}

static cb_status check_size(const cb_zip *zip, const cb_zip_entry *entry, int most_mib,
                            cb_error *error) {
    if (entry->size > (uint64_t)most_mib << 20) {
        return CB_REJECT(error, origin_of(zip), "'%.200s' unzips to more than the limit of %d MiB",
                         entry->name, most_mib);
    }
    return check_swelling(zip, (double)entry->size, (double)entry->packed_size, error);
}

cb_status cb_zip_open(cb_zip_stream *stream, const cb_zip *zip, const cb_zip_entry *entry,
                      cb_error *error) {
    *stream = (cb_zip_stream){.zip = zip, .entry = entry};
    if (entry->encrypted) {
        return CB_REJECT(error, origin_of(zip), "'%.200s' has a password; unzip it first",
                         entry->name);
    }
    if (entry->method != STORED && entry->method != Z_DEFLATED) {
        return CB_REJECT(error, origin_of(zip),
                         "'%.200s' is packed by another method than Deflate; unzip it first",
                         entry->name);
    }
    CB_TRY(check_size(zip, entry, LARGEST_ENTRY_MIB, error));
    CB_TRY(open_archive(stream, error));
    unz64_file_pos place = {entry->offset, entry->number};
    if (unzGoToFilePos64(stream->archive, &place) != UNZ_OK ||
        unzOpenCurrentFile(stream->archive) != UNZ_OK) {
        return reject_damage(zip, error);
    }
    return CB_OK;
}

cb_status cb_zip_read(cb_zip_stream *stream, cb_text *out, cb_error *error) {
    if (!cb_text_reserve(out, BLOCK)) {
        return CB_OUT_OF_MEMORY(error);
    }
    errno = 0;
    int count = unzReadCurrentFile(stream->archive, out->bytes + out->length, BLOCK);
    if (count < 0) {
        return reject_damage(stream->zip, error);
    }
    out->length += (size_t)count;
    out->bytes[out->length] = '\0';
    stream->given += (uint64_t)count;
    stream->ended = count == 0;
    if (stream->ended &&
        (stream->given != stream->entry->size || unzCloseCurrentFile(stream->archive) != UNZ_OK)) {
        return reject_damage(stream->zip, error);
    }
    return CB_OK;
}
