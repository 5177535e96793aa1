#include "web/archive.h"

#include <minizip/unzip.h>
#include <minizip/zip.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

enum {
    BLOCK = 1 << 16,
    LONGEST_NAME = 1023,
    MOST_FILES = 2000,
    MOST_BLOCKS = 1 << 15, /* in all, which is 2 GB */
    NAMES_ARE_UTF8 = 1 << 11,
    MEMORY_LEVEL = 8
};

static const char DAMAGED[] =
    "the file is not a zip archive, or is damaged; expected one that this "
    "page saved, or a scenario's folder";

/* The present time, as a zip archive holds it. */
static uLong dos_time(void) {
    time_t seconds = time(NULL);
    struct tm now = {0};
    localtime_r(&seconds, &now);
    int date = (now.tm_year - 80) * 512 + (now.tm_mon + 1) * 32 + now.tm_mday;
    int clock = now.tm_hour * 2048 + now.tm_min * 32 + now.tm_sec / 2;
    return (uLong)date << 16 | (uLong)clock;
}

static bool add_file(zipFile archive, const char *path) {
    zip_fileinfo details = {.dosDate = dos_time()};
    FILE *file = fopen(path, "rb");
    if (!file) {
        return false;
    }
    bool is_written =
        zipOpenNewFileInZip4(archive, path, &details, NULL, 0, NULL, 0, NULL, Z_DEFLATED,
                             Z_DEFAULT_COMPRESSION, 0, -MAX_WBITS, MEMORY_LEVEL, Z_DEFAULT_STRATEGY,
                             NULL, 0, 0, NAMES_ARE_UTF8) == ZIP_OK;
    while (is_written && !feof(file)) {
        char block[BLOCK];
        size_t length = fread(block, 1, sizeof block, file);
        is_written =
            !ferror(file) && zipWriteInFileInZip(archive, block, (unsigned)length) == ZIP_OK;
    }
    fclose(file);
    return is_written && zipCloseFileInZip(archive) == ZIP_OK;
}

cb_status web_pack(web_job *job) {
    const json_t *paths = json_object_get(job->request, "paths");
    zipFile archive = zipOpen(web_text(job->request, "archive"), APPEND_STATUS_CREATE);
    bool is_written = archive != NULL;
    for (size_t k = 0; is_written && k < json_array_size(paths); k++) {
        is_written = add_file(archive, json_string_value(json_array_get(paths, k)));
    }
    is_written &= archive && zipClose(archive, NULL) == ZIP_OK;
    return is_written ? CB_OK : CB_NO_MEMORY;
}

/* Makes the folders of a path. Returns false if it would lead out of the working directory. */
static bool make_folders(char *path) {
    for (char *part = path;; part++) {
        size_t length = strcspn(part, "/\\");
        if (length == 2 && strncmp(part, "..", 2) == 0) {
            return false;
        }
        part += length;
        if (*part == '\0' || part == path) {
            return part > path;
        }
        *part = '\0';
        mkdir(path, S_IRWXU);
        *part = '/';
    }
}

static cb_status copy_out(web_job *job, unzFile archive, FILE *file, int *blocks) {
    char block[BLOCK];
    int length = unzOpenCurrentFile(archive) == UNZ_OK ? BLOCK : -1;
    while (length > 0) {
        length = unzReadCurrentFile(archive, block, sizeof block);
        if (length > 0 &&
            (++*blocks > MOST_BLOCKS || fwrite(block, (size_t)length, 1, file) != 1)) {
            return CB_NO_MEMORY;
        }
    }
    return length == 0 && unzCloseCurrentFile(archive) == UNZ_OK ? CB_OK : web_refuse(job, DAMAGED);
}

static cb_status unpack_file(web_job *job, unzFile archive, int *blocks) {
    char path[LONGEST_NAME + 1] = "";
    if (unzGetCurrentFileInfo(archive, NULL, path, LONGEST_NAME, NULL, 0, NULL, 0) != UNZ_OK) {
        return web_refuse(job, DAMAGED);
    }
    if (!make_folders(path)) {
        return web_refuse(job, "the archive has a file that lies outside its own folder");
    }
    if (path[strlen(path) - 1] == '/') {
        return CB_OK;
    }
    FILE *file = fopen(path, "wb");
    if (!file) {
        return web_refuse(job, DAMAGED);
    }
    cb_status status = copy_out(job, archive, file, blocks);
    return fclose(file) == 0 ? status : CB_NO_MEMORY;
}

static cb_status unpack_all(web_job *job, unzFile archive) {
    int blocks = 0;
    int found = unzGoToFirstFile(archive);
    for (int files = 0; found == UNZ_OK; files++) {
        if (files == MOST_FILES) {
            return web_refuse(job, "the archive has over 2000 files; expected one scenario");
        }
        WEB_TRY(unpack_file(job, archive, &blocks));
        found = unzGoToNextFile(archive);
    }
    return found == UNZ_END_OF_LIST_OF_FILE ? CB_OK : web_refuse(job, DAMAGED);
}

cb_status web_unpack(web_job *job) {
    unzFile archive = unzOpen(web_text(job->request, "archive"));
    if (!archive) {
        return web_refuse(job, DAMAGED);
    }
    cb_status status = unpack_all(job, archive);
    unzClose(archive);
    return status;
}
