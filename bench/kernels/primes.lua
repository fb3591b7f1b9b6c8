local wanted, candidate = io.read("*n"), 1
while wanted > 0 do
  candidate = candidate + 1
  local composite, a = false, 2
  while a * a <= candidate do
    local b = 2
    while a * b <= candidate do
      if a * b == candidate then composite = true end
      b = b + 1
    end
    a = a + 1
  end
  if not composite then wanted = wanted - 1 end
end
print(candidate)
