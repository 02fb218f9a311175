int show(char *name) {
  FILE *file;
  int c;
  file = fopen(name, "r");
  while ((c = fgetc(file)) != EOF) putchar(c);
  putchar(10);
  return 0;
}

int main() {
  FILE *first;
  FILE *second;
  FILE *last;
  first = fopen("twice.txt", "w");
  second = fopen("twice.txt", "w");
  last = fopen("twice.txt", "a");
  fprintf(first, "aaaa");
  fflush(first);
  fprintf(second, "bb");
  fflush(second);
  fprintf(last, "c");
  fflush(last);
  show("twice.txt");
  return fopen("", "w") == NULL;
}
