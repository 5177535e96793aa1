/* A shapefile is several files of one name. They are read into memory, so that shapelib sees zipped
 * and loose ones alike, and so that every size can be checked before shapelib trusts it. */
#include <shapefil.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/gis/formats.h"

typedef enum {
    SHP,
    SHX,
    DBF,
    PRJ,
    CPG,
    PARTS,
    NEEDED_PARTS = PRJ
} part;

static const char *const extensions[PARTS] = {"shp", "shx", "dbf", "prj", "cpg"};

enum {
    HEADER = 100, /* bytes, of the .shp and the .shx */
    TYPE_AT = 32,
    INDEX_ENTRY = 8,
    DBF_HEADER = 32,
    LANGUAGE_AT = 29,
    MOST_BYTES = 1 << 30,
    MOST_BYTES_A_CORNER = 48
};

typedef struct {
    cb_layer *layer;
    cb_text bytes[PARTS];
    SHPHandle shapes;
    DBFHandle records;
} reading;

/* Shapelib's hooks take no context. */
static _Thread_local const reading *being_opened;

static SAFile open_part(const char *name, const char *access) {
    const char *dot = strrchr(name, '.');
    for (part k = 0; dot && k < NEEDED_PARTS; k++) {
        if (strcasecmp(dot + 1, extensions[k]) == 0) {
            const cb_text *bytes = &being_opened->bytes[k];
            return (SAFile)(void *)fmemopen(bytes->bytes, bytes->length, access);
        }
    }
    return NULL;
}

#ifdef SHAPELIB_VERSION_MAJOR /* from 1.6 */
static SAFile open_hook(const char *name, const char *access, void *unused) {
    (void)unused;
    return open_part(name, access);
}
#else
#define open_hook open_part
#endif

static void stay_silent(const char *message) {
    (void)message;
}

static cb_status reject_damage(const reading *file, cb_error *error) {
    return CB_REJECT(error, file->layer->origin,
                     "the shapefile is damaged or cut short, or its files do not belong together; "
                     "copy it again");
}

static size_t little_endian(const cb_text *bytes, size_t at, int width) {
    size_t value = 0;
    for (int k = width - 1; k >= 0; k--) {
        value = value << 8 | (unsigned char)bytes->bytes[at + (size_t)k];
    }
    return value;
}

static size_t big_endian(const cb_text *bytes, size_t at) {
    return __builtin_bswap32((uint32_t)little_endian(bytes, at, 4));
}

/* The types with heights or measures add 10 or 20 to the plain ones. */
static cb_shape shape_of(int type) {
    int plain = type == SHPT_MULTIPATCH ? SHPT_ARC : type % 10;
    return plain == SHPT_POLYGON ? CB_SHAPE_RING
           : plain == SHPT_ARC   ? CB_SHAPE_LINE
                                 : CB_SHAPE_POINTS;
}

static cb_status check_size(const reading *file, part which, cb_error *error) {
    const cb_text *bytes = &file->bytes[which];
    if (which == SHP && bytes->length > (size_t)MOST_BYTES_A_CORNER * CB_MOST_CORNERS &&
        shape_of(bytes->bytes[TYPE_AT]) != CB_SHAPE_POINTS) {
        return cb_reject_corners(file->layer, error);
    }
    if (bytes->length > MOST_BYTES) {
        return CB_REJECT(error, file->layer->origin, "the .%s is past the limit of 1 GiB",
                         extensions[which]);
    }
    return CB_OK;
}

static cb_status load_part(reading *file, cb_member member, part which, cb_error *error) {
    cb_member_stream stream;
    cb_status status = cb_member_open(&stream, member, error);
    while (status == CB_OK && !stream.ended) {
        status = cb_member_read(&stream, &file->bytes[which], error);
        cb_keep_first(&status, check_size(file, which, error));
    }
    cb_member_close(&stream);
    return status;
}

static cb_status load(reading *file, cb_member shapes, cb_error *error) {
    cb_layer *layer = file->layer;
    struct sha256_ctx checksum;
    sha256_init(&checksum);
    for (part k = 0; k < PARTS; k++) {
        cb_member member =
            k == SHP ? shapes : cb_member_beside(shapes, extensions[k], &layer->pool);
        CB_TRY(cb_pool_check(&layer->pool, error));
        if (!member.name && k < NEEDED_PARTS) {
            return CB_REJECT(error, layer->origin,
                             "the shapefile has no .%s; expected its .shp, .shx and .dbf together",
                             extensions[k]);
        }
        CB_TRY(member.name ? load_part(file, member, k, error) : CB_OK);
        sha256_update(&checksum, file->bytes[k].length,
                      (const uint8_t *)cb_text_string(&file->bytes[k]));
    }
    cb_checksum_finish(&checksum, &layer->input);
    return CB_OK;
}

/* Shapelib allocates whatever the headers and the index ask for. */
static cb_status check_headers(const reading *file, cb_error *error) {
    const cb_text *shp = &file->bytes[SHP];
    const cb_text *shx = &file->bytes[SHX];
    const cb_text *dbf = &file->bytes[DBF];
    if (shp->length < HEADER || shx->length < HEADER || dbf->length <= DBF_HEADER ||
        2 * big_endian(shx, 24) > shx->length ||
        little_endian(dbf, 8, 2) + little_endian(dbf, 4, 4) * little_endian(dbf, 10, 2) >
            dbf->length) {
        return reject_damage(file, error);
    }
    for (size_t at = HEADER; at + INDEX_ENTRY <= 2 * big_endian(shx, 24); at += INDEX_ENTRY) {
        size_t start = 2 * big_endian(shx, at) + 8;
        size_t size = 2 * big_endian(shx, at + 4);
        if (start + size > shp->length) {
            return reject_damage(file, error);
        }
        size_t corner = shp->bytes[TYPE_AT] < 10 ? 16 : 32;
        if (size > HEADER + corner * CB_MOST_CORNERS) {
            return cb_reject_corners(file->layer, error);
        }
    }
    return CB_OK;
}

/* The content of a .prj or a .cpg. NULL if it is blank or absent, or if memory is short. */
static const char *line_of(reading *file, part which) {
    const char *text = cb_text_string(&file->bytes[which]);
    text += strspn(text, "\xEF\xBB\xBF \t\r\n");
    int length = (int)strlen(text);
    while (length > 0 && (unsigned char)text[length - 1] <= ' ') {
        length--;
    }
    return length > 0 ? cb_pool_printf(&file->layer->pool, "%.*s", length, text) : NULL;
}

/* Without a .cpg, a byte of the .dbf may give the code page. Writers set Western ones by habit. */
static const char *code_page_of_language(unsigned char language) {
    static const struct {
        unsigned char language;
        const char *page;
    } pages[] = {{0x01, "437"},  {0x02, "850"},  {0x13, "932"},  {0x26, "866"},
                 {0x4D, "936"},  {0x4E, "949"},  {0x4F, "950"},  {0x64, "852"},
                 {0x65, "866"},  {0x7D, "1255"}, {0x7E, "1256"}, {0xC8, "1250"},
                 {0xC9, "1251"}, {0xCA, "1254"}, {0xCB, "1253"}, {0xCC, "1257"}};
    for (size_t k = 0; k < CB_COUNT(pages); k++) {
        if (pages[k].language == language) {
            return pages[k].page;
        }
    }
    return NULL;
}

static cb_status choose_encoding(reading *file, cb_error *error) {
    const char *page = line_of(file, CPG);
    page = page ? page : code_page_of_language((unsigned char)file->bytes[DBF].bytes[LANGUAGE_AT]);
    if (!page || cb_name_listed("utf8 65001 system ansi oem", page)) {
        return CB_OK;
    }
    page = strchr(page, ' ') ? strrchr(page, ' ') + 1 : page; /* as in "ANSI 1252" */
    char name[48];
    if (strncmp(page, "8859", 4) == 0) {
        snprintf(name, sizeof name, "ISO-8859-%.8s", page + 4 + (page[4] == '-'));
    } else {
        snprintf(name, sizeof name, "%s%.40s", cb_is_digit(*page) ? "CP" : "", page);
    }
    return cb_layer_set_encoding(file->layer, name, error);
}

static cb_status add_geometry(reading *file, const SHPObject *shape, cb_error *error) {
    for (int k = 0, next_part = 0; k < shape->nVertices; k++) {
        if (k == 0 || (next_part < shape->nParts && shape->panPartStart[next_part] <= k)) {
            next_part++;
            CB_TRY(cb_layer_add_path(file->layer, shape_of(shape->nSHPType), k == 0, error));
        }
        /* The format writes "no data" as a number below this. */
        if (shape->nVertices > 1 || shape->padfX[k] > -1e38) {
            cb_position at = {shape->padfX[k], shape->padfY[k]};
            CB_TRY(cb_layer_add_corner(file->layer, at, error));
        }
    }
    return CB_OK;
}

static cb_status add_attribute(reading *file, int record, int field, cb_error *error) {
    char name[16] = "";
    DBFGetFieldInfo(file->records, field, name, NULL, NULL);
    const char *stored = DBFIsAttributeNULL(file->records, record, field)
                             ? ""
                             : DBFReadStringAttribute(file->records, record, field);
    char value[256];
    snprintf(value, sizeof value, "%s", stored ? stored : "");
    /* A number is padded with zeros to its field's decimals, even where it is an id. */
    char type = DBFGetNativeFieldType(file->records, field);
    if ((type == 'N' || type == 'F') && strchr(value, '.') && !strpbrk(value, "eE")) {
        size_t length = strlen(value);
        while (value[length - 1] == '0') {
            length--;
        }
        value[length - (value[length - 1] == '.')] = '\0';
    }
    return cb_layer_add_value(file->layer, name, value, error);
}

static cb_status add_feature(reading *file, int record, cb_error *error) {
    file->layer->origin.line = record + 1;
    SHPObject *shape = SHPReadObject(file->shapes, record);
    if (!shape) {
        return reject_damage(file, error);
    }
    cb_status status = add_geometry(file, shape, error);
    SHPDestroyObject(shape);
    CB_TRY(status);
    for (int field = 0; field < DBFGetFieldCount(file->records); field++) {
        CB_TRY(add_attribute(file, record, field, error));
    }
    return cb_layer_end_feature(file->layer, record + 1, error);
}

static cb_status read_all(reading *file, cb_member member, cb_error *error) {
    CB_TRY(load(file, member, error));
    CB_TRY(check_headers(file, error));
    CB_TRY(choose_encoding(file, error));
    file->layer->system = line_of(file, PRJ);
    CB_TRY(cb_pool_check(&file->layer->pool, error));
    SAHooks hooks;
    SASetupDefaultHooks(&hooks);
    hooks.FOpen = open_hook;
    hooks.Error = stay_silent;
    being_opened = file;
    file->shapes = SHPOpenLL("layer.shp", "rb", &hooks);
    file->records = DBFOpenLL("layer.dbf", "rb", &hooks);
    being_opened = NULL;
    if (!file->shapes || !file->records ||
        file->shapes->nRecords != DBFGetRecordCount(file->records)) {
        return reject_damage(file, error);
    }
    for (int record = 0; record < file->shapes->nRecords; record++) {
        CB_TRY(DBFIsRecordDeleted(file->records, record) ? CB_OK
                                                         : add_feature(file, record, error));
    }
    return CB_OK;
}

cb_status cb_shapefile_read(cb_member member, cb_layer *layer, cb_error *error) {
    reading file = {.layer = layer};
    cb_status status = read_all(&file, member, error);
    if (file.shapes) {
        SHPClose(file.shapes);
    }
    if (file.records) {
        DBFClose(file.records);
    }
    for (part k = 0; k < PARTS; k++) {
        cb_text_release(&file.bytes[k]);
    }
    return status;
}
