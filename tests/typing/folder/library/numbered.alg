code 34301;
procedure SOLVE(A, N); value N; integer N; array A; begin comment needed: yes; A[N] := 0 end;
