begin comment Only a number can have a sign;
  Boolean b;
  procedure p(u); b := !(+u = 0);
  p(true)
end
