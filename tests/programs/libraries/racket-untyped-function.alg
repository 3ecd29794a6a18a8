#lang algol60
begin
  procedure half(x); if x > 0 then half := x / 2 else half := 0;
  outreal(1, half(5)); outstring(1, "\n")
end
