int dive(int depth) {
  if (depth == 0) {
    fprintf(stderr, "bottom\n");
    exit(256 + 42);
  }
  printf("%d ", depth);
  dive(depth - 1);
  return puts("never");
}

int main() { return dive(5); }
