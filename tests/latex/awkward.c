int main() {
  printf("%s\n\t\\par \001\377\n\n[1]", "_ % $ < & # ^ ~ { } -- é </script>");
  printf(" %d %d %d %d %d %d %d\n", 1, 2, 3, 4, 5, 6, ~7);
  return 0;
}
