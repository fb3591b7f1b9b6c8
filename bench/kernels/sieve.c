#include "checked.h"

int main(void) {
    long limit = 200000, total = 0;
    for (long rounds = input(); rounds > 0; rounds = sub(rounds, 1)) {
        long *crossed = array(limit);
        for (long p = 2; p < limit; p = add(p, 1))
            if (!crossed[at(p, limit)]) {
                total = add(total, 1);
                for (long multiple = mul(p, p); multiple < limit; multiple = add(multiple, p))
                    crossed[at(multiple, limit)] = 1;
            }
        free(crossed);
    }
    output(total);
}
