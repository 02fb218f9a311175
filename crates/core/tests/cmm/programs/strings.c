int sign(int n) { return n < 0 ? -1 : n > 0; }

int main(int argc, char **argv) {
  char *copy;
  char *inside;
  copy = malloc(40);
  strcpy(copy, "a text over several words");
  inside = strcpy(copy + 3, "ail");
  printf("%s %s %d\n", copy, inside, strlen(copy));
  puts(copy + 7);
  printf("%d %d %d\n", sign(strcmp("abc", "abd")), strcmp(copy, "a tail"), sign(strcmp("ab", "a")));
  printf("%d %d %d\n", abs(-4), abs(4), atol(argv[1]));
  assert(argc == 6);
  return strlen("");
}
