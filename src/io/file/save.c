#include "io/file/save.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/signals.h"

/* A wrong path is for the user to correct. A full disk is not. */
static cb_status report_write_failure(const char *path, int cause, cb_error *error) {
    cb_error_add(error, (cb_origin){path, 0}, "cannot write here: %s", strerror(cause));
    bool wrong_path = cause == ENOENT || cause == ENOTDIR || cause == EISDIR || cause == EACCES ||
                      cause == ENAMETOOLONG;
    return wrong_path ? CB_BAD_INPUT : CB_FAILED;
}

/* The next functions return 0 or an errno. */

static int write_and_close(int file, const cb_text *text) {
    int cause = 0;
    size_t done = 0;
    while (done < text->length && cause == 0) {
        ssize_t count = write(file, text->bytes + done, text->length - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            cause = errno;
        }
    }
    return close(file) != 0 && cause == 0 ? errno : cause;
}

static int write_in_place(const char *path, const cb_text *text) {
    int file = open(path, O_WRONLY | O_CLOEXEC);
    return file < 0 ? errno : write_and_close(file, text);
}

/* Not mkstemp, whose files ignore the user's umask. */
static int open_draft(const char *path, char *draft, size_t size) {
    int file = -1;
    for (int attempt = 0; attempt < 100; attempt++) {
        if (snprintf(draft, size, "%s.%ld-%d.part", path, (long)getpid(), attempt) >= (int)size) {
            errno = ENAMETOOLONG;
            break;
        }
        file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0 || errno != EEXIST) {
            break;
        }
    }
    return file;
}

static int draft_and_rename(const char *path, const struct stat *old, const cb_text *text) {
    char draft[PATH_MAX];
    int file = open_draft(path, draft, sizeof draft);
    if (file < 0) {
        return errno;
    }
    if (old) {
        /* Some file systems have no modes, and the result matters more. */
        (void)fchmod(file, old->st_mode & 0777);
    }
    int cause = write_and_close(file, text);
    if (cause == 0 && rename(draft, path) != 0) {
        cause = errno;
    }
    if (cause != 0) {
        unlink(draft);
    }
    return cause;
}

/* Signals wait while the draft exists, as one that ended the program would leave it behind. */
static int replace(const char *path, const struct stat *old, const cb_text *text) {
    sigset_t before = cb_hold_signals();
    int cause = draft_and_rename(path, old, text);
    cb_restore_signals(&before);
    return cause;
}

static int save(const char *path, const cb_text *text) {
    struct stat old;
    if (stat(path, &old) != 0) {
        return replace(path, NULL, text);
    }
    if (!S_ISREG(old.st_mode)) {
        return write_in_place(path, text);
    }
    char target[PATH_MAX];
    if (access(path, W_OK) != 0 || !realpath(path, target)) {
        return errno;
    }
    return replace(target, &old, text);
}

cb_status cb_save(const char *path, const cb_text *text, cb_error *error) {
    if (text->failed) {
        return CB_OUT_OF_MEMORY(error);
    }
    int cause = save(path, text);
    return cause == 0 ? CB_OK : report_write_failure(path, cause, error);
}

cb_status cb_check_writable(const char *path, cb_error *error) {
    char folder[PATH_MAX];
    struct stat facts;
    snprintf(folder, sizeof folder, "%s", path);
    if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode)) {
        return CB_REJECT(error, ((cb_origin){path, 0}),
                         "cannot write here; expected an ordinary file");
    }
    bool writable =
        access(path, W_OK) == 0 || (errno == ENOENT && access(dirname(folder), W_OK) == 0);
    return writable ? CB_OK : report_write_failure(path, errno, error);
}

bool cb_same_file(const char *first, const char *second) {
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && S_ISREG(one.st_mode) && stat(second, &other) == 0 &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

cb_status cb_make_folder(const char *path, cb_error *error) {
    char part[PATH_MAX];
    size_t length = strlen(path);
    if (length == 0 || length >= sizeof part) {
        return report_write_failure(path, length == 0 ? ENOENT : ENAMETOOLONG, error);
    }
    for (size_t end = 1; end <= length; end++) {
        if (end < length && path[end] != '/') {
            continue;
        }
        snprintf(part, sizeof part, "%.*s", (int)end, path);
        if (mkdir(part, 0777) != 0 && errno != EEXIST) {
            return report_write_failure(part, errno, error);
        }
    }
    return CB_OK;
}
