int main() {
  char *s;
  s = "a string of more than one word";
  puts(s);
  puts(s + 9);
  printf("[%s] [%8s] [%-8s] [%.3s] [%s]\n", "x", "right", "left", "cut short", "");
  printf("tab\t quote\" backslash\\ \101\x42 été " "joined\n");
  printf("stops\0 here");
  return printf("12345\n");
}
