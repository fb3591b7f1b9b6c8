#include "checked.h"

int main(void) {
    long n = input(), palindromes = 0, sum = 0;
    for (long i = 1; i < n; i = add(i, 1)) {
        long reversed = 0;
        for (long rest = i; rest > 0; rest = quo(rest, 10)) {
            reversed = add(mul(reversed, 10), rem(rest, 10));
            sum = add(sum, rem(rest, 10));
        }
        if (reversed == i) palindromes = add(palindromes, 1);
    }
    output(palindromes);
    output(sum);
}
