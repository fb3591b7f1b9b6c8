local ffi = require("ffi")
local n, x = io.read("*n"), 1
local a = ffi.new("double[?]", n)
for i = 0, n - 1 do
  x = x * 48271 % 2147483647
  local j = i
  while j > 0 and a[j - 1] > x do a[j], j = a[j - 1], j - 1 end
  a[j] = x
end
print(a[math.floor(n / 2)])
