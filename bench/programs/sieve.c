int main() {
  int *composite;
  int count;
  int i;
  int j;
  composite = malloc(8 * 8000);
  for (i = 0; i < 8000; i++) composite[i] = 0;
  count = 0;
  for (i = 2; i < 8000; i++) {
    if (composite[i] == 0) {
      count++;
      for (j = i * i; j < 8000; j = j + i) composite[j] = 1;
    }
  }
  printf("%d\n", count);
  return 0;
}
