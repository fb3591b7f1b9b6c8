#include "checked.h"

int main(void) {
    long n = input(), size = mul(n, n), trace = 0;
    long *a = array(size), *square = array(size);
    for (long i = 0; i < size; i = add(i, 1)) a[at(i, size)] = sub(rem(i, 19), 9);
    for (long i = 0; i < n; i = add(i, 1))
        for (long j = 0; j < n; j = add(j, 1)) {
            long sum = 0;
            for (long k = 0; k < n; k = add(k, 1))
                sum = add(sum, mul(a[at(add(mul(i, n), k), size)], a[at(add(mul(k, n), j), size)]));
            square[at(add(mul(i, n), j), size)] = sum;
        }
    for (long i = 0; i < n; i = add(i, 1)) trace = add(trace, square[at(add(mul(i, n), i), size)]);
    output(trace);
}
