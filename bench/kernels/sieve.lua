local ffi = require("ffi")
local limit, total = 200000, 0
for _ = 1, io.read("*n") do
  local crossed = ffi.new("double[?]", limit)
  for p = 2, limit - 1 do
    if crossed[p] == 0 then
      total = total + 1
      for multiple = p * p, limit - 1, p do crossed[multiple] = 1 end
    end
  end
end
print(total)
