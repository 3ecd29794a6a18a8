begin
  real procedure same(y); value y; real y; code;
  integer procedure result(x); value x; real x; code; comment error: an integer procedure here, but a real procedure there;
  procedure count(a); real a; code; comment error: 1 parameter here, but 2 parameters there;
  procedure mode(a); real a; code; comment error: called by name here, but a real value called by value there;
  procedure lost; code 12345; comment error: `-I FOLDER`;
  procedure unneeded; code 12346;
  outreal(1, same(true)); comment error: parameter `x` of `same`;
  count(1, 2, 3); mode(1); lost;
  hidden; comment error: repeat its heading;
end
