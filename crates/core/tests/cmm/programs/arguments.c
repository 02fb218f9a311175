int main(int argc, char **argv) {
  int i, sum;
  sum = 0;
  for (i = 1; argv[i] != NULL; i++) {
    printf("%s is %d\n", argv[i], atoi(argv[i]));
    sum = sum + atoi(argv[i]);
  }
  return argc + sum;
}
