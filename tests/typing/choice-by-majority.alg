begin comment chosen: kdf9;
  real x;
  open(20); x := read(20); newline(30, 1); close(20)
end
