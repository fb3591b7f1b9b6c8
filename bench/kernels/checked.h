// The checks that calc makes, for the C versions of the kernels. tcc has no overflow builtins, so it runs
// the kernels with no checks at all.
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __TINYC__
#define add(a, b) ((a) + (b))
#define sub(a, b) ((a) - (b))
#define mul(a, b) ((a) * (b))
#define quo(a, b) ((a) / (b))
#define rem(a, b) ((a) % (b))
#define ratio(a, b) ((a) / (b))
#define at(index, length) (index)
#else
__attribute__((noreturn, cold)) static void fail(void) { exit(3); }
static inline long add(long a, long b) { long r; if (__builtin_add_overflow(a, b, &r)) fail(); return r; }
static inline long sub(long a, long b) { long r; if (__builtin_sub_overflow(a, b, &r)) fail(); return r; }
static inline long mul(long a, long b) { long r; if (__builtin_mul_overflow(a, b, &r)) fail(); return r; }
static inline long quo(long a, long b) { if (b == 0 || (a == LONG_MIN && b == -1)) fail(); return a / b; }
static inline long rem(long a, long b) { if (b == 0) fail(); return b == -1 ? 0 : a % b; }
static inline double ratio(double a, double b) { if (b == 0) fail(); return a / b; }
static inline long at(long index, long length) { if (index < 0 || index >= length) fail(); return index; }
#endif

static inline long input(void) { long n; if (scanf("%ld", &n) != 1) exit(3); return n; }
static inline void output(long n) { printf("%ld\n", n); }

static inline void *array(long length) {
    void *elements = length < 0 || length > 1 << 28 ? NULL : calloc(length + 1, 8);
    if (!elements) exit(3);
    return elements;
}
