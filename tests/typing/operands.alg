begin
  integer n; real x; Boolean b;
  n := n % x; comment error: an operand of `%` must be an integer, not a real value;
  n := (if b then 1 else 2.5) % 2; comment error: must be an integer;
  n := 2 ^ n % 2;
  x := b + b; comment error: declared here as a Boolean variable;
  x := -b; comment error: must be a number;
  b := !n; comment error: must be Boolean;
  b := n & b; comment error: must be Boolean;
  b := b = true; comment error: compared with `≡`;
  b := n == 1; comment error: compared with `=`;
  x := if b then 1 else false; comment error: differ in kind;
  x := (b + 1) * (2 - b); comment error: `+`; comment error: `-`;
  x := "text"; comment error: only be an actual;
  if n then n := b; comment error: a condition; comment error: cannot assign;
  x := done + 1; comment error: not a label;
  goto n; comment error: must be a label;
done:
end
