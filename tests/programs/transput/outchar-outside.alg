begin
  outchar(1, "abc", 4)
end
