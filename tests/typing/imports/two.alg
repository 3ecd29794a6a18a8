procedure hidden; ; comment error: defined twice;
