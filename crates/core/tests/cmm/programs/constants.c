int main() {
  printf("%d %d %d %d %d\n", 0, 017, 0x1F, 0XaB, 2147483647);
  printf("%d %d %d %d %d %d %d\n", 'a', '\n', '\0', '\\', '\'', '\x41', '\377');
  printf("%d %d\n", EOF, NULL == 0);
  return '"';
}
