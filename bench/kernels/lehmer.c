#include "checked.h"

int main(void) {
    long x = 1;
    for (long n = input(); n > 0; n = sub(n, 1)) x = rem(mul(x, 48271), 2147483647);
    output(x);
}
