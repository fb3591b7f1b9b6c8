#include "checked.h"

int main(void) {
    long n = input(), x = 1, *a = array(n);
    for (long i = 0; i < n; i = add(i, 1)) a[at(i, n)] = x = rem(mul(x, 48271), 2147483647);
    for (long first = quo(n, 2), size = n; size > 1;) {
        if (first > 0) {
            first = sub(first, 1);
            x = a[at(first, n)];
        } else {
            size = sub(size, 1);
            x = a[at(size, n)];
            a[at(size, n)] = a[at(0, n)];
        }
        long hole = first, child;
        while ((child = add(mul(2, hole), 1)) < size) {
            if (add(child, 1) < size && a[at(add(child, 1), n)] > a[at(child, n)]) child = add(child, 1);
            if (a[at(child, n)] <= x) break;
            a[at(hole, n)] = a[at(child, n)];
            hole = child;
        }
        a[at(hole, n)] = x;
    }
    output(a[at(quo(n, 2), n)]);
}
