int main() {
  int c, lines, words, bytes, inside;
  lines = words = bytes = inside = 0;
  while ((c = getchar()) != EOF) {
    bytes++;
    if (c == '\n') lines++;
    if (c == ' ' || c == '\n') inside = 0;
    else if (!inside) inside = 1, words++;
  }
  printf("%d %d %d\n", lines, words, bytes);
  return fgetc(stdin);
}
