begin
  outinteger(99, 1)
end
