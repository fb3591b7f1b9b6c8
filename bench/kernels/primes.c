#include "checked.h"

int main(void) {
    long wanted = input(), candidate = 1;
    while (wanted > 0) {
        candidate = add(candidate, 1);
        long composite = 0;
        for (long a = 2; mul(a, a) <= candidate; a = add(a, 1))
            for (long b = 2; mul(a, b) <= candidate; b = add(b, 1))
                if (mul(a, b) == candidate) composite = 1;
        if (!composite) wanted = sub(wanted, 1);
    }
    output(candidate);
}
