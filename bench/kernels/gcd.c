#include "checked.h"

int main(void) {
    long n = input(), total = 0;
    for (long i = 1; i <= n; i = add(i, 1))
        for (long j = 1; j <= n; j = add(j, 1)) {
            long a = i, b = j;
            while (b != 0) { long rest = rem(a, b); a = b; b = rest; }
            total = add(total, a);
        }
    output(total);
}
