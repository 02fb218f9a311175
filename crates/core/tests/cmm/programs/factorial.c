int fact(int n) {
  if (n <= 1) return 1;
  return n * fact(n - 1);
}

int main() {
  int n;
  for (n = 0; n <= 22; n++) printf("%2d! = %ld\n", n, fact(n));
  return fact(5);
}
