/* Vector instructions, chosen at run time. Each use has a portable twin.
 * Windows is left out because GCC cannot align its stack for AVX there. */
#ifndef AWPEEL_VECTOR_H
#define AWPEEL_VECTOR_H

#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32) && !defined(AWPEEL_PORTABLE)
#include <immintrin.h>
#define AWPEEL_AVX2 __attribute__((target("avx2"), flatten))
#define has_avx2() __builtin_cpu_supports("avx2")
#endif

#endif
