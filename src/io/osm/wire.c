#include "io/osm/wire.h"

#include <string.h>

enum {
    NUMBER_TYPE = 0,
    BYTES_TYPE = 2
};

bool cb_wire_number(cb_wire *wire, uint64_t *value) {
    if (wire->broken || wire->left == 0) {
        return false;
    }
    *value = 0;
    for (int shift = 0; shift < 64 && wire->left > 0; shift += 7) {
        uint8_t byte = *wire->at++;
        wire->left--;
        *value |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80) {
            return true;
        }
    }
    wire->broken = true;
    return false;
}

bool cb_wire_next(cb_wire *wire, cb_wire_field *field) {
    uint64_t key = 0;
    uint64_t value = 0;
    if (!cb_wire_number(wire, &key)) {
        return false;
    }
    bool has_value = cb_wire_number(wire, &value);
    if (has_value && key % 8 == NUMBER_TYPE) {
        *field = (cb_wire_field){key / 8, value, {.broken = true}};
    } else if (has_value && key % 8 == BYTES_TYPE && value <= wire->left) {
        *field = (cb_wire_field){key / 8, 0, {wire->at, (size_t)value, false}};
        wire->at += value;
        wire->left -= (size_t)value;
    } else {
        wire->broken = true;
    }
    return !wire->broken;
}

bool cb_wire_spells(cb_wire wire, const char *word) {
    return wire.at && wire.left == strlen(word) && memcmp(wire.at, word, wire.left) == 0;
}
