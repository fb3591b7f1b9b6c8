local ffi = require("ffi")
local n, trace = io.read("*n"), 0
local a, square = ffi.new("double[?]", n * n), ffi.new("double[?]", n * n)
for i = 0, n * n - 1 do a[i] = i % 19 - 9 end
for i = 0, n - 1 do
  for j = 0, n - 1 do
    local sum = 0
    for k = 0, n - 1 do sum = sum + a[i * n + k] * a[k * n + j] end
    square[i * n + j] = sum
  end
end
for i = 0, n - 1 do trace = trace + square[i * n + i] end
print(trace)
