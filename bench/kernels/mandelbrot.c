#include "checked.h"

int main(void) {
    long n = input(), inside = 0;
    for (long row = 0; row < n; row = add(row, 1))
        for (long column = 0; column < n; column = add(column, 1)) {
            double cx = ratio(3.0 * column, n) - 2.0, cy = ratio(2.0 * row, n) - 1.0, x = 0, y = 0;
            long steps = 0;
            for (; steps < 200 && x * x + y * y <= 4.0; steps = add(steps, 1)) {
                double next = x * x - y * y + cx;
                y = 2.0 * x * y + cy;
                x = next;
            }
            if (steps == 200) inside = add(inside, 1);
        }
    output(inside);
}
