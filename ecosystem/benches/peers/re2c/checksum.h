// The checksum consumer of ../../consumers.rs, around a scanner over NUL-terminated input.
#include <stdint.h>

#define SCANNER(name)                                       \
    uint64_t name(const unsigned char *input) {             \
        const unsigned char *YYCURSOR = input, *YYMARKER;   \
        uint64_t sum = 0;                                   \
        for (;;) {                                          \
            const unsigned char *start = YYCURSOR;

#define END }}

#define TOKEN(kind)                                                                       \
    sum = (sum << 7 | sum >> 57) +                                                        \
          ((uint64_t)(kind) ^ (uint64_t)(start - input) << 8 ^ (uint64_t)(YYCURSOR - input) << 32); \
    continue

// An error covers one character.
#define ERROR                                      \
    while ((*YYCURSOR & 0xC0) == 0x80) YYCURSOR++; \
    TOKEN(255)
