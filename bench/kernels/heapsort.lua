local ffi = require("ffi")
local n, x = io.read("*n"), 1
local a = ffi.new("double[?]", n)
for i = 0, n - 1 do x = x * 48271 % 2147483647; a[i] = x end
local first, size = math.floor(n / 2), n
while size > 1 do
  if first > 0 then
    first = first - 1
    x = a[first]
  else
    size = size - 1
    x, a[size] = a[size], a[0]
  end
  local hole = first
  while 2 * hole + 1 < size do
    local child = 2 * hole + 1
    if child + 1 < size and a[child + 1] > a[child] then child = child + 1 end
    if a[child] <= x then break end
    a[hole], hole = a[child], child
  end
  a[hole] = x
end
print(a[math.floor(n / 2)])
