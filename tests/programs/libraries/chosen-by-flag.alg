begin comment Without the flag, this print would be MARST's;
  print(2.5, 2, 1); outstring(1, "|\n")
end
