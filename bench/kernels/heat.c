#include "checked.h"

int main(void) {
    double *now = array(1000), *next = array(1000);
    now[0] = 1.0;
    for (long n = input(); n > 0; n = sub(n, 1)) {
        for (long i = 1; i < 999; i = add(i, 1)) {
            double left = now[at(sub(i, 1), 1000)], here = now[at(i, 1000)], right = now[at(add(i, 1), 1000)];
            next[at(i, 1000)] = here + 0.4 * (left - 2.0 * here + right) + 1e-9;
        }
        for (long i = 1; i < 999; i = add(i, 1)) now[at(i, 1000)] = next[at(i, 1000)] * 0.999999;
    }
    output(now[500] * 1e6);
}
