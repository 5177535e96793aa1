#include "io/osm/blocks.h"

#include <zlib.h>

#include "base/pool.h"
#include "io/osm/contents.h"

/* A block is the length of its header in four bytes, the header, and a blob. The field numbers and
 * the limit are from the format's fileformat.proto. */
enum {
    HEADER_TYPE = 1,
    HEADER_BLOB_SIZE = 3,
    BLOB_RAW = 1,
    BLOB_RAW_SIZE = 2,
    BLOB_ZLIB = 3,
    BLOB_ZSTD = 7, /* the last of the other kinds of compression */
    MOST_BLOB_BYTES = 1 << 25
};

/* Each step does nothing once there is a fault. */
typedef struct {
    cb_pool pool;
    FILE *stream;
    const char *fault;
} block;

static void require(block *state, bool is_sound) {
    if (!state->fault && !is_sound) {
        state->fault = CB_OSM_DAMAGED;
    }
}

/* A size that it accepts fits in 32 bits. */
static uint8_t *make_room(block *state, uint64_t size) {
    require(state, size > 0 && size <= MOST_BLOB_BYTES);
    uint8_t *bytes = state->fault ? NULL : CB_NEW(&state->pool, uint8_t, size);
    require(state, bytes != NULL);
    return bytes;
}

static cb_wire read_bytes(block *state, uint64_t size) {
    uint8_t *bytes = make_room(state, size);
    if (bytes && fread(bytes, 1, (size_t)size, state->stream) < size) {
        state->fault = "is cut short; download the file again";
    }
    return state->fault ? (cb_wire){0} : (cb_wire){bytes, (size_t)size, false};
}

/* Returns the size of the blob. */
static uint64_t read_header(block *state, const char *type) {
    cb_wire length = read_bytes(state, 4);
    if (!length.at) {
        return 0;
    }
    require(state, length.at[0] == 0 && length.at[1] == 0);
    cb_wire header = read_bytes(state, 256U * length.at[2] + length.at[3]);
    bool has_type = false;
    uint64_t size = 0;
    cb_wire_field field = {0};
    while (cb_wire_next(&header, &field)) {
        if (field.number == HEADER_TYPE) {
            has_type = cb_wire_spells(field.bytes, type);
        } else if (field.number == HEADER_BLOB_SIZE) {
            size = field.value;
        }
    }
    require(state, has_type && !header.broken);
    return size;
}

static cb_wire unzip(block *state, cb_wire zipped, uint64_t size) {
    uint8_t *bytes = make_room(state, size);
    if (!bytes) {
        return (cb_wire){0};
    }
    uLongf made = (uLongf)size;
    int result = uncompress(bytes, &made, zipped.at, zipped.left);
    state->pool.failed |= result == Z_MEM_ERROR;
    require(state, result == Z_OK && made == size);
    return (cb_wire){bytes, (size_t)size, false};
}

static cb_wire unpack(block *state, cb_wire blob) {
    cb_wire_field data = {0};
    uint64_t size = 0;
    cb_wire_field field = {0};
    while (cb_wire_next(&blob, &field)) {
        if (field.number == BLOB_RAW_SIZE) {
            size = field.value;
        } else {
            require(state, data.number == 0);
            data = field;
        }
    }
    require(state, !blob.broken && data.bytes.left > 0);
    require(state, data.number >= BLOB_RAW && data.number <= BLOB_ZSTD);
    if (!state->fault && data.number > BLOB_ZLIB) {
        state->fault =
            "is compressed with LZ4 or the like; expected zlib, which 'osmium cat' writes";
    }
    return data.number == BLOB_ZLIB ? unzip(state, data.bytes, size) : data.bytes;
}

cb_status cb_osm_check_block(FILE *stream, cb_origin file, cb_error *error) {
    long long start = ftello(stream);
    block state = {.stream = stream};
    uint64_t size = read_header(&state, start == 0 ? "OSMHeader" : "OSMData");
    cb_wire contents = unpack(&state, read_bytes(&state, size));
    if (!state.fault) {
        state.fault = start == 0 ? cb_osm_header_fault(contents) : cb_osm_data_fault(contents);
    }
    cb_status status = cb_pool_check(&state.pool, error);
    cb_pool_release(&state.pool);
    CB_TRY(status);
    return state.fault ? CB_REJECT(error, file, "the block at byte %lld %s", start, state.fault)
                       : CB_OK;
}
