begin
  integer n;
  n := 3;
  begin
    array a[1:n, 1:n]; comment error: its own block declares;
    array b[1:true]; comment error: a bound must be a number;
    integer n;
    procedure p(k); value k; integer k; begin array c[n:k]; end;
  end
end
