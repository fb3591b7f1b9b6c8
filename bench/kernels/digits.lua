local n, palindromes, sum = io.read("*n"), 0, 0
for i = 1, n - 1 do
  local rest, reversed = i, 0
  while rest > 0 do
    reversed, sum, rest = reversed * 10 + rest % 10, sum + rest % 10, math.floor(rest / 10)
  end
  if reversed == i then palindromes = palindromes + 1 end
end
print(palindromes)
print(sum)
