int main() {
  int n;
  for (n = -300; n <= 300; n += 150)
    printf("%d|%i|%u|%x|%X|%o|%6d|%-6d|%06d|%+d|% d|%.4d|%8.4x|%.0d|100%%\n", n, n, n, n, n, n, n, n, n, n, n, n, n, n);
  n = -1;
  printf("%ld %lld %lu %lx %llx\n", n, n, n, n, n);
  n = 65536;
  n = n * n + 5;
  printf("%d %ld %c%3c%-3c|\n", n, n, 65, 'b', 256 + 'c');
  return putchar(256 + '!');
}
