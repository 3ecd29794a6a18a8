begin
  outinteger(1, integerargument(1))
end
