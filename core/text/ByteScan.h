#pragma once

#include <bit>

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#define SETPIECE_SSE2_SCAN
#endif

// The parser's inner loops. Each returns the first byte that stops it, or `end`. The plain loops
// take the last bytes, and on other processors all of them.
namespace setpiece::scan {

#ifdef SETPIECE_SSE2_SCAN
inline __m128i load(const char* at) {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
}
inline unsigned equalTo(__m128i bytes, char wanted) {
    return static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(wanted))));
}
inline unsigned atMost(__m128i bytes, char highest) {
    const __m128i excess = _mm_subs_epu8(bytes, _mm_set1_epi8(highest));
    return equalTo(excess, 0);
}
#endif

inline const char* pastSpaces(const char* at, const char* end) {
#ifdef SETPIECE_SSE2_SCAN
    for (; end - at >= 16; at += 16) {
        if (const unsigned stops = equalTo(load(at), ' ') ^ 0xFFFFU)
            return at + std::countr_zero(stops);
    }
#endif
    while (at < end && *at == ' ')
        ++at;
    return at;
}

/// Stops at `a`, `b` or any byte up to `highestControl`.
inline const char* toEither(const char* at, const char* end, char a, char b, char highestControl) {
#ifdef SETPIECE_SSE2_SCAN
    for (; end - at >= 16; at += 16) {
        const __m128i bytes = load(at);
        if (const unsigned stops =
                equalTo(bytes, a) | equalTo(bytes, b) | atMost(bytes, highestControl))
            return at + std::countr_zero(stops);
    }
#endif
    while (at != end && *at != a && *at != b &&
           static_cast<unsigned char>(*at) > static_cast<unsigned char>(highestControl))
        ++at;
    return at;
}

/// Stops at NUL and at any byte outside ASCII.
inline const char* pastAscii(const char* at, const char* end) {
#ifdef SETPIECE_SSE2_SCAN
    for (; end - at >= 16; at += 16) {
        if (_mm_movemask_epi8(_mm_cmpgt_epi8(load(at), _mm_setzero_si128())) != 0xFFFF)
            break;
    }
#endif
    while (at != end && static_cast<signed char>(*at) > 0)
        ++at;
    return at;
}

} // namespace setpiece::scan
