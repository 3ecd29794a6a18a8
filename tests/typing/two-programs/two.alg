begin comment error: two of the sources hold a program; end
