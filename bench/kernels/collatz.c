#include "checked.h"

int main(void) {
    long n = input(), longest = 0;
    for (long start = 1; start < n; start = add(start, 1)) {
        long steps = 0;
        for (long x = start; x != 1; steps = add(steps, 1))
            x = rem(x, 2) == 0 ? quo(x, 2) : add(mul(3, x), 1);
        if (steps > longest) longest = steps;
    }
    output(longest);
}
