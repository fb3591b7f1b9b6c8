local ffi = require("ffi")
local n, x = io.read("*n"), 1
local s, t, row = ffi.new("int[?]", n), ffi.new("int[?]", n), ffi.new("int[?]", n + 1)
for i = 0, n - 1 do
  x = x * 48271 % 2147483647
  s[i], t[i], row[i + 1] = x % 4, math.floor(x / 4) % 4, i + 1
end
for i = 1, n do
  local diagonal = row[0]
  row[0] = i
  for j = 1, n do
    local best = diagonal
    if s[i - 1] ~= t[j - 1] then best = best + 1 end
    diagonal = row[j]
    row[j] = math.min(best, diagonal + 1, row[j - 1] + 1)
  end
end
print(row[n])
