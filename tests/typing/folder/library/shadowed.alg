real procedure abs(x); real x; abs := true;
real procedure twice(x); integer x; twice := x;
