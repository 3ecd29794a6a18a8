begin comment An unspecified formal that is passed on must suit the next formal;
  array a[1:1];
  procedure number(x); real x; outreal(1, x);
  procedure p(u); number(u);
  p(a)
end
