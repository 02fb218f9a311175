int fill(int *t, int n) {
  int seed;
  seed = 7;
  while (n--) {
    seed = (seed * 75 + 74) % 65537;
    t[n] = seed % 200 - 100;
  }
  return 0;
}

int main() {
  int *t, i, j, x;
  t = malloc(8 * 30);
  fill(t, 30);
  for (i = 1; i < 30; i++) {
    x = t[i];
    for (j = i; j > 0 && t[j - 1] > x; --j) t[j] = t[j - 1];
    t[j] = x;
  }
  for (i = 0; i < 30; i++) printf("%d ", t[i]);
  return t[0];
}
