local ffi = require("ffi")
local now, next = ffi.new("double[1000]"), ffi.new("double[1000]")
now[0] = 1
for _ = 1, io.read("*n") do
  for i = 1, 998 do next[i] = now[i] + 0.4 * (now[i - 1] - 2 * now[i] + now[i + 1]) + 1e-9 end
  for i = 1, 998 do now[i] = next[i] * 0.999999 end
end
print(math.floor(now[500] * 1e6))
