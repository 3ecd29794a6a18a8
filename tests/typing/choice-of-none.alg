begin
  newlines(1, 2, 3, 4, 5); comment error: perhaps with other parameters;
  random := 1; comment error: `random` is not declared;
  outinteger(1, spaces); comment error: `spaces` is not declared;
  outreal(1.5); comment error: takes 2 parameters;
end
