#include "checked.h"

int main(void) {
    long n = input(), width = add(n, 1), x = 1;
    long *s = array(n), *t = array(n), *row = array(width);
    for (long i = 0; i < n; i = add(i, 1)) {
        x = rem(mul(x, 48271), 2147483647);
        s[at(i, n)] = rem(x, 4);
        t[at(i, n)] = rem(quo(x, 4), 4);
        row[at(add(i, 1), width)] = add(i, 1);
    }
    for (long i = 1; i <= n; i = add(i, 1)) {
        long diagonal = row[at(0, width)];
        row[at(0, width)] = i;
        for (long j = 1; j <= n; j = add(j, 1)) {
            long best = diagonal;
            if (s[at(sub(i, 1), n)] != t[at(sub(j, 1), n)]) best = add(best, 1);
            diagonal = row[at(j, width)];
            if (add(diagonal, 1) < best) best = add(diagonal, 1);
            if (add(row[at(sub(j, 1), width)], 1) < best) best = add(row[at(sub(j, 1), width)], 1);
            row[at(j, width)] = best;
        }
    }
    output(row[at(n, width)]);
}
