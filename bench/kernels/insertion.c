#include "checked.h"

int main(void) {
    long n = input(), x = 1, *a = array(n);
    for (long i = 0; i < n; i = add(i, 1)) {
        x = rem(mul(x, 48271), 2147483647);
        long j = i;
        for (; j > 0 && a[at(sub(j, 1), n)] > x; j = sub(j, 1)) a[at(j, n)] = a[at(sub(j, 1), n)];
        a[at(j, n)] = x;
    }
    output(a[at(quo(n, 2), n)]);
}
