/* The rows of component 3. */
#ifndef CB_BOUND_METHODS_H
#define CB_BOUND_METHODS_H

typedef enum {
    CB_BASES,
    CB_PUBLISHED,
    CB_ANYWHERE,
    CB_STYLIZED,
    CB_BASE_COUNT,
    CB_DECOMPOSITION,
    CB_UNREACHABLE,
    CB_VARIANT_COUNT
} cb_variant;

/* A set of variants has a bit for each. */
#define CB_ONLY(variant) (1U << (variant))
#define CB_ALL_VARIANTS (CB_ONLY(CB_VARIANT_COUNT) - 1)

typedef struct {
    const char *name;
    const char *kind; /* strict, bases-only or heuristic */
    const char *meaning;
} cb_variant_spec;

extern const cb_variant_spec cb_variants[CB_VARIANT_COUNT];

#endif
