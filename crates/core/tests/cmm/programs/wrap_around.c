int main() {
  int x, bits, i;
  x = 1;
  for (bits = 1; x > 0; bits++) x = x * 2;
  printf("%d bits, from %ld to %ld\n", bits, x, x - 1);
  printf("%ld %ld %ld\n", -x, ~x, x + x);
  x--;
  printf("%ld\n", ++x);
  x = 1;
  for (i = 0; i < 100; i++) x = x * 31 + i;
  printf("%ld\n", x);
  return x;
}
