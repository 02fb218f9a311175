int collatz(int n) {
  int steps;
  for (steps = 0;; steps++) {
    if (n == 1) return steps;
    n = n % 2 ? 3 * n + 1 : n / 2;
  }
}

int main() {
  int i;
  i = 0;
  for (; i < 5;) i++;
  while (i++ < 9);
  for (i = i + 17; 0;) {}
  printf("%d\n", i);
  return collatz(i);
}
