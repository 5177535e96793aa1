#include "io/file/file.h"

#include <string.h>

#include "io/file/decoder.h"

enum {
    MOST_BYTES = 16 << 20
};

cb_status cb_file_read(const char *path, cb_origin named_at, cb_text *text, cb_input *input,
                       cb_error *error) {
    cb_decoder decoder;
    cb_status status = cb_decoder_open(&decoder, path, named_at, error);
    while (status == CB_OK && !decoder.file.ended) {
        status =
            text->length > MOST_BYTES
                ? CB_REJECT(error, ((cb_origin){path, 0}),
                            "the file holds more than the limit of %d MiB; expected a scenario",
                            MOST_BYTES >> 20)
                : cb_decoder_read(&decoder, text, error);
    }
    *input = decoder.file.input;
    cb_decoder_close(&decoder);
    return status;
}
