int copy(FILE *from, FILE *to) {
  int c;
  while ((c = fgetc(from)) != EOF) fputc(c, to);
  return fclose(from);
}

int main() {
  FILE *f;
  if (fopen("missing.txt", "r") == NULL) fprintf(stderr, "no such file\n");
  f = fopen("copy.txt", "w");
  copy(fopen("given.txt", "r"), f);
  fclose(f);
  f = fopen("copy.txt", "a");
  fprintf(f, "and %d more\n", 1);
  fflush(f);
  fclose(f);
  return copy(fopen("copy.txt", "r"), stdout);
}
