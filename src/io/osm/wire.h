/* As much of Protocol Buffers as it takes to check a PBF file. */
#ifndef CB_IO_OSM_WIRE_H
#define CB_IO_OSM_WIRE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The unread part of a message, a string or a packed list of numbers. */
typedef struct {
    const uint8_t *at;
    size_t left;
    bool broken; /* set by a read that found nonsense */
} cb_wire;

typedef struct {
    uint64_t number;
    uint64_t value; /* 0 in a field of bytes */
    cb_wire bytes;  /* broken in a field that is a number */
} cb_wire_field;

/* These return false at the end, and once the wire is broken. */
bool cb_wire_number(cb_wire *wire, uint64_t *value);
bool cb_wire_next(cb_wire *wire, cb_wire_field *field);

bool cb_wire_spells(cb_wire wire, const char *word);

#endif
