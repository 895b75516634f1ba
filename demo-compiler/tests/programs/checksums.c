#include <stdint.h>
#include <stdio.h>

static uint8_t message[12000];
static uint32_t table[256];

uint32_t crc32(const uint8_t *bytes, size_t length) {
    uint32_t crc = ~0u;
    while (length--) crc = table[(crc ^ *bytes++) & 0xff] ^ crc >> 8;
    return ~crc;
}

uint32_t adler32(const uint8_t *bytes, size_t length) {
    uint32_t a = 1, b = 0;
    for (size_t i = 0; i < length; i++) a = (a + bytes[i]) % 65521, b = (b + a) % 65521;
    return b << 16 | a;
}

uint64_t fnv1a(const uint8_t *bytes, size_t length) {
    uint64_t h = 14695981039346656037u;
    for (const uint8_t *end = bytes + length; bytes != end; bytes++) h = (h ^ *bytes) * 1099511628211;
    return h;
}

int main(void) {
    for (uint32_t n = 0; n < 256; n++) {
        uint32_t c = n;
        for (int bit = 0; bit < 8; bit++) c = c & 1 ? 0xedb88320 ^ c >> 1 : c >> 1;
        table[n] = c;
    }
    for (unsigned i = 0; i < sizeof message; i++) message[i] = i * i >> 3;
    printf("%08x\n", crc32((const uint8_t *)"123456789", 9));
    printf("%08x %08x %016llx\n", crc32(message, sizeof message), adler32(message, sizeof message),
           fnv1a(message, sizeof message));
}
