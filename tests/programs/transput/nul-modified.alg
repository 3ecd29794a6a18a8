begin comment Under the Modified Report a NUL is like any other character outside the string;
  integer n;
  inchar(0, "abc", n); outinteger(1, n); outstring(1, "\n")
end
