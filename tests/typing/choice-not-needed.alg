begin comment A declaration in another case comes before every library;
  procedure Print(x); value x; real x; outreal(1, x);
  real procedure Random; Random := 0.5;
  print(random); outreal(1, cputime)
end
