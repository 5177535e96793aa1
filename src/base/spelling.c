#include "base/spelling.h"

#include <string.h>

#include "base/number.h"

enum {
    LONGEST_WORD = 63
};

/* Not tolower, which follows the host program's locale. */
static int folded(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : (unsigned char)letter;
}

static bool counts(char letter) {
    int code = folded(letter);
    return (code >= 'a' && code <= 'z') || (code >= '0' && code <= '9') || code >= 0x80;
}

static bool same_start(const char *first, size_t length, const char *second) {
    for (size_t k = 0; k < length; k++) {
        while (*second && !counts(*second)) {
            second++;
        }
        if (counts(first[k]) && (*second == '\0' || folded(first[k]) != folded(*second++))) {
            return false;
        }
    }
    while (*second && !counts(*second)) {
        second++;
    }
    return *second == '\0';
}

bool cb_same_name(const char *first, const char *second) {
    return same_start(first, strlen(first), second);
}

bool cb_same_but_for_case(const char *first, const char *second) {
    /* In UTF-8, their capitals differ in one bit of the byte that follows 0xC3. */
    int case_bit = 0;
    for (; *first && *second; first++, second++) {
        if ((folded(*first) | case_bit) != (folded(*second) | case_bit)) {
            return false;
        }
        case_bit = *first == '\xC3' ? 0x20 : 0;
    }
    return *first == *second;
}

bool cb_name_listed(const char *list, const char *name) {
    while (*list) {
        size_t length = strcspn(list, " ");
        if (same_start(list, length, name)) {
            return true;
        }
        list += length + (list[length] == ' ');
    }
    return false;
}

bool cb_has_word(const char *list, const char *phrase) {
    while (*phrase) {
        char word[LONGEST_WORD + 1] = "";
        size_t length = 0;
        while (counts(phrase[length])) {
            length++;
        }
        memcpy(word, phrase, length < sizeof word ? length : 0);
        if (*word && cb_name_listed(list, word)) {
            return true;
        }
        phrase += length > 0 ? length : 1;
    }
    return false;
}

size_t cb_dash_at(const char *text) {
    /* From U+2010 to U+2015. */
    bool is_dash = strncmp(text, "\xE2\x80", 2) == 0 && (unsigned char)text[2] >= 0x90 &&
                   (unsigned char)text[2] <= 0x95;
    return is_dash ? 3 : *text == '-';
}

/* The fewest letters to add, drop, change or swap with a neighbour. */
static int slips(const char *first, int rows, const char *second, int columns) {
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int change = cost[i - 1][j - 1] + (folded(first[i - 1]) != folded(second[j - 1]));
            cost[i][j] = cb_min_int(change, 1 + cb_min_int(cost[i - 1][j], cost[i][j - 1]));
            if (i > 1 && j > 1 && folded(first[i - 1]) == folded(second[j - 2]) &&
                folded(first[i - 2]) == folded(second[j - 1])) {
                cost[i][j] = cb_min_int(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

const char *cb_nearest_word(const char *word, const char *const *candidates, size_t count) {
    int length = (int)strnlen(word, LONGEST_WORD);
    int fewest = 1 + cb_min_int(length / 3, 3);
    const char *nearest = NULL;
    for (size_t k = 0; k < count; k++) {
        int distance =
            slips(word, length, candidates[k], (int)strnlen(candidates[k], LONGEST_WORD));
        if (distance < fewest) {
            fewest = distance;
            nearest = candidates[k];
        }
    }
    return nearest;
}
