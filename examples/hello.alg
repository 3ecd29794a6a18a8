begin
  comment Channel 1 is standard output;
  outstring(1, "Hello, world!\n")
end
