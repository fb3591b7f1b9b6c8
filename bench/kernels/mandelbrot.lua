local n, inside = io.read("*n"), 0
for row = 0, n - 1 do
  for column = 0, n - 1 do
    local cx, cy, x, y, steps = 3 * column / n - 2, 2 * row / n - 1, 0, 0, 0
    while steps < 200 and x * x + y * y <= 4 do
      x, y, steps = x * x - y * y + cx, 2 * x * y + cy, steps + 1
    end
    if steps == 200 then inside = inside + 1 end
  end
end
print(inside)
