int square(int n) { return n * n; }

int main() {
  int i;
  for (i = 1; i < 3; i++) printf("%d\n", square(i));
  return 0;
}
