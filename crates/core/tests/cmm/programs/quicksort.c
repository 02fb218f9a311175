int fill(int *t, int n) {
  int seed;
  seed = 7;
  while (n--) {
    seed = (seed * 75 + 74) % 65537;
    t[n] = seed % 200 - 100;
  }
  return 0;
}

void swap(int *t, int i, int j) {
  int kept = t[i];
  t[i] = t[j];
  t[j] = kept;
}

void sort(int t[], int low, int high) {
  if (low >= high) return;
  int middle = low;
  for (int i = low; i < high; i++)
    if (t[i] < t[high]) swap(t, i, middle++);
  swap(t, middle, high);
  sort(t, low, middle - 1);
  sort(t, middle + 1, high);
}

int main() {
  int *t = malloc(8 * 80);
  fill(t, 80);
  sort(t, 0, 79);
  for (int i = 0; i < 80; i++) printf("%d,", t[i]);
  return 0;
}
