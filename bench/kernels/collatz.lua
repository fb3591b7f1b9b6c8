local n, longest = io.read("*n"), 0
for start = 1, n - 1 do
  local x, steps = start, 0
  while x ~= 1 do
    if x % 2 == 0 then x = x / 2 else x = 3 * x + 1 end
    steps = steps + 1
  end
  if steps > longest then longest = steps end
end
print(longest)
