begin
  integer n; integer array counts[1:2]; Boolean array flags[1:2]; switch s := done;
  procedure number(x); real x; ;
  procedure vector(v); array v; ;
  procedure function(f); real procedure f; ;
  procedure action(p); procedure p; ;
  procedure jump(l); label l; ;
  procedure text(t); string t; ;
  number(n); number(maxint); vector(counts); function(entier); action(sin); jump(s[1]); jump(5);
  jump(if n > 0 then 5 else done); number(5);
  number(1, 2); comment error: takes 1 parameter, but this call has 2 parameters;
  number(true); comment error: parameter `x` of `number` must be a real value;
  number(sin); comment error: `sin` takes 1 parameter;
  number(action); comment error: not a procedure;
  number(counts); comment error: not an integer array;
  vector(flags); comment error: must be a real array, not a Boolean array;
  vector(counts[1]); comment error: not an integer value;
  function(1.5); comment error: must be a real procedure;
  function(action); comment error: must be a real procedure;
  jump(s); comment error: must be a label, not a switch;
  text(n); comment error: must be a string;
  outreal(1); comment error: it is called as `outreal(;
  outinteger(true, "x"); comment error: not a Boolean value; comment error: not a string;
5: done:
end
